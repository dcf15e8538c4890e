import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Publisher, Router } from 'zeromq';
import { createMessage, decodeMessage, encodeMessage, type Connection, type Message } from '../wire';
import { bind, SOCKET_OPTIONS } from './bind';

export type Reply = (content: object) => void;
type Receiver = (request: Message, reply: Reply) => void;

/** The kernel's sockets. Control and heartbeat are on a thread that listens while a cell computes. */
export class Channels {
  /** Set to 1 by the control thread when the user interrupts. */
  readonly interruptFlag: Int32Array = new Int32Array(new SharedArrayBuffer(4));
  private readonly shell = new Router(SOCKET_OPTIONS);
  private readonly stdin = new Router(SOCKET_OPTIONS);
  private readonly iopub = new Publisher(SOCKET_OPTIONS);
  private readonly control: Worker;

  constructor(private readonly connection: Connection) {
    const parent = process.send ? process.ppid : Number(process.env.JPY_PARENT_PID ?? 0);
    const workerData = { connection, interruptFlag: this.interruptFlag, parent };
    this.control = new Worker(join(__dirname, 'control-thread.js'), { workerData });
  }

  /** Starts to take requests, and gives the connection with the ports that were bound. */
  async open(receive: Receiver): Promise<Connection> {
    const { connection } = this;
    const accept = (request: Message, send: (reply: Message) => void): void => {
      const type = request.header.msg_type.replace(/_request$/, '_reply');
      receive(request, (content) => send(createMessage(type, content, request)));
    };
    const [controlPorts] = await once(this.control, 'message');
    this.control.on('message', (request) => accept(request, (reply) => this.control.postMessage(reply)));
    this.control.postMessage('listen');
    const ports = {
      iopub_port: await bind(this.iopub, connection, connection.iopub_port),
      stdin_port: await bind(this.stdin, connection, connection.stdin_port),
      shell_port: await bind(this.shell, connection, connection.shell_port),
    };
    void (async () => {
      for await (const frames of this.shell) {
        const request = decodeMessage(connection, frames);
        if (request) accept(request, (reply) => void this.shell.send(encodeMessage(connection, reply)));
      }
    })();
    return { ...connection, ...ports, ...controlPorts };
  }

  publish(type: string, content: object, parent: Message): void {
    const message = { ...createMessage(type, content, parent), identities: [Buffer.from(type)] };
    void this.iopub.send(encodeMessage(this.connection, message));
  }

  async close(): Promise<void> {
    this.control.postMessage('close');
    await once(this.control, 'exit');
    for (const socket of [this.shell, this.stdin, this.iopub]) socket.close();
  }
}
