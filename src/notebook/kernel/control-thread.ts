import { once } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { Reply, Router } from 'zeromq';
import { decodeMessage, encodeMessage, type Connection, type Message } from '../wire';
import { bind, SOCKET_OPTIONS } from './bind';

const PATIENCE_MS = 1000;
const WATCH_MS = 250;

const main = parentPort as MessagePort;
const { connection, interruptFlag, parent } = workerData as {
  connection: Connection;
  interruptFlag: Int32Array;
  /** The process that started the kernel, or 0. */
  parent: number;
};
const control = new Router(SOCKET_OPTIONS);
const heartbeat = new Reply(SOCKET_OPTIONS);
let escalation: NodeJS.Timeout | undefined;

function interrupt(): void {
  Atomics.store(interruptFlag, 0, 1);
  // A signal stops code that never looks at the flag. On Windows it would end the process.
  if (process.platform === 'win32') return;
  escalation ??= setTimeout(() => process.kill(process.pid, 'SIGINT'), PATIENCE_MS);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** Ends a kernel that has lost its client, even in the middle of a cell. */
function watchParent(): void {
  const isChild = process.ppid === parent;
  setInterval(() => {
    if (isChild && (process.ppid !== parent || !isRunning(parent))) process.kill(process.pid, 'SIGKILL');
  }, WATCH_MS).unref();
}

function obey(message: Message | 'close'): void {
  clearTimeout(escalation);
  escalation = undefined;
  if (message !== 'close') void control.send(encodeMessage(connection, message));
  else for (const channel of [control, heartbeat, main]) channel.close();
}

async function serve(): Promise<void> {
  watchParent();
  main.postMessage({
    control_port: await bind(control, connection, connection.control_port),
    hb_port: await bind(heartbeat, connection, connection.hb_port),
  });
  await once(main, 'message');
  main.on('message', obey);
  void (async () => {
    for await (const frames of heartbeat) await heartbeat.send(frames);
  })();
  for await (const frames of control) {
    const request = decodeMessage(connection, frames);
    if (!request) continue;
    if (['interrupt_request', 'shutdown_request'].includes(request.header.msg_type)) interrupt();
    main.postMessage(request);
  }
}

void serve();
