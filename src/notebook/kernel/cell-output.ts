import type { Message } from '../wire';
import type { Channels } from './channels';

const FLUSH_MS = 50;
const PROMPT_WRITES = 20;

/** What one request publishes. A flood of writes is joined, because Jupyter drops messages past 1,000 a second. */
export class CellOutput {
  /** How many outputs the cell shows. */
  count = 0;
  private pending = { name: 'stdout', text: '' };
  private writes = 0;
  private lastFlush = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly channels: Channels,
    private readonly request: Message,
    private readonly silent: boolean,
  ) {}

  write(name: 'stdout' | 'stderr', text: string): void {
    if (name !== this.pending.name) this.flush();
    this.pending = { name, text: this.pending.text + text };
    if (this.writes++ < PROMPT_WRITES || performance.now() - this.lastFlush > FLUSH_MS) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), FLUSH_MS);
  }

  publish(type: string, content: object): void {
    this.flush();
    this.send(type, content);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.pending.text === '') return;
    this.send('stream', this.pending);
    this.pending.text = '';
    this.lastFlush = performance.now();
  }

  private send(type: string, content: object): void {
    if (type === 'clear_output') this.count = 0;
    else if (type === 'stream' || type === 'display_data') this.count++;
    if (!this.silent) this.channels.publish(type, content, this.request);
  }
}
