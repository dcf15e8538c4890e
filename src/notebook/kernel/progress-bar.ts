import { randomUUID } from 'node:crypto';
import { escapeHtml } from '../../core/escape';
import { formatCount } from '../../core/format';
import type { Progress } from '../../core/progress';
import type { MimeBundle } from '../nbformat';
import type { CellOutput } from './cell-output';

const DELAY_MS = 500;
const REDRAW_MS = 150;

function barBundle({ label, done, total }: Progress): MimeBundle {
  const text = `${label}: ${formatCount(done)}${total === null ? '' : ` of ${formatCount(total)}`}`;
  const amount = total === null ? '' : ` value="${done}" max="${total}"`;
  return {
    'text/html': `<label><progress${amount}></progress> ${escapeHtml(text)}</label>`,
    'text/plain': text,
  };
}

/** One cell's progress bar. It appears when a task has run for a while, and goes when the task ends. */
export class ProgressBar {
  private task = 0;
  private due = 0;
  private transient: { display_id: string } | null = null;

  constructor(private readonly output: CellOutput) {}

  update(progress: Progress): void {
    if (progress.finished) return this.remove();
    const now = performance.now();
    if (progress.id !== this.task) [this.task, this.due] = [progress.id, now + DELAY_MS];
    if (now < this.due) return;
    this.due = now + REDRAW_MS;
    const type = this.transient ? 'update_display_data' : 'display_data';
    this.transient ??= { display_id: randomUUID() };
    this.output.publish(type, { data: barBundle(progress), metadata: {}, transient: this.transient });
  }

  remove(): void {
    if (!this.transient) return;
    // Jupyter cannot delete one output of several, so there the bar becomes an empty output.
    this.output.publish('update_display_data', { data: {}, metadata: {}, transient: this.transient });
    if (this.output.count === 1) this.output.publish('clear_output', { wait: false });
    this.transient = null;
  }
}
