import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Publisher, Router } from 'zeromq';
import { createMessage, decodeMessage, encodeMessage, type Connection, type Message } from '../wire';
import { bind, SOCKET_OPTIONS } from './bind';
import type { ControlData } from './control-thread';
import type { Interrupts } from './interrupts';

export type Reply = (content: object) => void;
type Receiver = (request: Message, reply: Reply) => void;

/** The kernel's sockets. Control and heartbeat are on a thread that listens while a cell computes. */
export class Channels {
  
  private readonly shell = new Router(SOCKET_OPTIONS);
  private readonly stdin = new Router(SOCKET_OPTIONS);
  private readonly iopub = new Publisher(SOCKET_OPTIONS);
  private readonly control: Worker;

  constructor(private readonly connection: Connection, private readonly interrupts: Interrupts) {
    const hasClient = process.send !== undefined || process.env.JPY_PARENT_PID !== undefined;
    const workerData: ControlData = { connection, shared: interrupts.shared, parent: hasClient ? process.ppid : null };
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
    this.control.on('message', (request: Message | 'interrupt') => {
if (request !== 'interrupt') accept(request, (reply) => this.control.postMessage(reply));
else if (this.interrupts.isRequested) this.interrupts.raise();
});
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
