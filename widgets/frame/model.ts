import type { Settings } from '../../src/notebook/widgets/protocol';
import type { Reply, Request } from '../worker';
import type { Plotly } from './assets';

/** A widget's state. The library runs in a worker, so no computation can freeze the page. */
export class Model {
  /** What the reader has changed. */
  settings: Settings = {};
  /** Whether a reply is still to come. */
  busy = false;
  private stale = false;
  private worker?: Worker;
  private listener?: (reply: Reply) => void;

  constructor(
    readonly plotly: Plotly,
    private readonly workerAddress: string,
    private readonly data: Request['data'],
  ) {}

  /** Starts computing, and gives the function that stops it. */
  subscribe(listener: (reply: Reply) => void): () => void {
    const worker = (this.worker = new Worker(this.workerAddress));
    this.listener = listener;
    worker.onmessage = (event: MessageEvent<Reply>) => this.receive(event.data);
    worker.onerror = (event) => this.receive({ error: event.message ?? 'This page does not allow workers.' });
    this.send(this.data);
    return () => worker.terminate();
  }

  /** While the worker is busy only the latest settings wait, so a drag builds no queue. */
  set(settings: Settings): void {
    this.settings = settings;
    if (this.busy) this.stale = true;
    else this.send();
  }

  private send(data?: Request['data']): void {
    this.busy = true;
    this.stale = false;
    this.worker?.postMessage({ settings: this.settings, data } satisfies Request);
  }

  private receive(reply: Reply): void {
    this.busy = false;
    if (this.stale) this.send();
    this.listener?.(reply);
  }
}
