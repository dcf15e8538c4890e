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

  constructor(
    private readonly connection: Connection,
    private readonly interrupts: Interrupts,
  ) {
    const hasClient = process.send !== undefined || process.env.JPY_PARENT_PID !== undefined;
    const workerData: ControlData = {
      connection,
      shared: interrupts.shared,
      parent: hasClient ? process.ppid : null,
    };
    this.control = new Worker(join(__dirname, 'control-thread.js'), { workerData });
  }

  /** Takes the ports, and gives the connection with those that were bound. */
  async bind(): Promise<Connection> {
    const { connection } = this;
    const [controlPorts] = await once(this.control, 'message');
    return {
      ...connection,
      ...controlPorts,
      iopub_port: await bind(this.iopub, connection, connection.iopub_port),
      stdin_port: await bind(this.stdin, connection, connection.stdin_port),
      shell_port: await bind(this.shell, connection, connection.shell_port),
    };
  }

  /** Passes on requests until the channels close. */
  async listen(receive: Receiver): Promise<void> {
    const { connection, control, interrupts, shell } = this;
    const accept = (request: Message, send: (reply: Message) => void): void => {
      const type = request.header.msg_type.replace(/_request$/, '_reply');
      receive(request, (content) => send(createMessage(type, content, request)));
    };
    control.on('message', (request: Message | 'interrupt') => {
      if (request !== 'interrupt') accept(request, (reply) => control.postMessage(reply));
      else if (interrupts.isRequested) interrupts.raise();
    });
    control.postMessage('listen');
    for await (const frames of shell) {
      const request = decodeMessage(connection, frames);
      if (request) accept(request, (reply) => void shell.send(encodeMessage(connection, reply)));
    }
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
