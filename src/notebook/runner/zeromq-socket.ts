import { Dealer, Subscriber } from 'zeromq';
import {
  addressOf,
  createMessage,
  decodeMessage,
  encodeMessage,
  type Connection,
  type Message,
} from '../wire';

const KNOCK_MS = 20;

/** Stands in for the WebSocket of a Jupyter server, and carries messages straight to a kernel. */
export class ZeromqSocket {
  readonly protocol = '';
  onopen?: () => void;
  onmessage?: (event: { data: Message & { channel: string } }) => void;
  private readonly sockets = {
    shell: new Dealer({ linger: 0, sendTimeout: 0 }),
    control: new Dealer({ linger: 0, sendTimeout: 0 }),
    iopub: new Subscriber({ linger: 0, receiveHighWaterMark: 0 }),
  };
  /** A subscription takes a moment and misses what comes before it, so ask until iopub answers. */
  private knocking: NodeJS.Timeout | null;

  constructor(private readonly connection: Connection) {
    this.sockets.iopub.subscribe();
    for (const channel of ['shell', 'control', 'iopub'] as const) void this.listen(channel);
    const knock = (): void => this.send({ ...createMessage('kernel_info_request', {}), channel: 'shell' });
    this.knocking = setInterval(knock, KNOCK_MS);
  }

  send(message: Message & { channel: 'shell' | 'control' }): void {
    // A send fails only when the kernel is gone, and its exit is reported.
    this.sockets[message.channel].send(encodeMessage(this.connection, message)).catch(() => {});
  }

  close(): void {
    clearInterval(this.knocking ?? undefined);
    for (const socket of Object.values(this.sockets)) socket.close();
  }

  private async listen(channel: keyof ZeromqSocket['sockets']): Promise<void> {
    const socket = this.sockets[channel];
    socket.connect(addressOf(this.connection, this.connection[`${channel}_port`]));
    for await (const frames of socket) {
      const message = decodeMessage(this.connection, frames);
      if (message && !this.knocking) {
        this.onmessage?.({ data: { ...message, channel } });
      } else if (this.knocking && channel === 'iopub') {
        clearInterval(this.knocking);
        this.knocking = null;
        this.onopen?.();
      }
    }
  }
}
