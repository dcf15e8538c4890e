import { fork } from 'node:child_process';
import { ServerConnection, type Kernel } from '@jupyterlab/services';
import { QuadvarError } from '../../core/errors';
import { KERNEL_NODE_FLAGS, KERNEL_SCRIPT, KERNEL_SPEC } from '../kernel-spec';
import type { Connection } from '../wire';
import { connect, type RunningKernel } from './connect';
import { ZeromqSocket } from './zeromq-socket';

const KEPT_CHARACTERS = 4000;

/** A client of the kernel that listens at `address`. */
export function connectDirectly(address: Connection): Kernel.IKernelConnection {
  const Socket = ZeromqSocket.bind(null, address);
  const serializer = { serialize: (message: unknown) => message, deserialize: (data: unknown) => data };
  const settings = { WebSocket: Socket, serializer } as unknown as ServerConnection.ISettings;
  return connect({ id: 'local', name: KERNEL_SPEC.name }, ServerConnection.makeSettings(settings));
}

/** Starts a kernel as a child process. It watches this process, and ends if this one is killed. */
export async function startLocalKernel(cwd: string): Promise<RunningKernel> {
  const child = fork(KERNEL_SCRIPT, {
    cwd,
    execArgv: KERNEL_NODE_FLAGS,
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let log = '';
  child.stderr?.on('data', (chunk) => (log = (log + chunk).slice(-KEPT_CHARACTERS)));
  const lost = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(`The kernel could not start (${error.message}).`));
    child.on('exit', (code, signal) => {
      const detail =
        /^.*(?:Error|ERROR).*$/m.exec(log)?.[0] ?? (signal ? 'It may have run out of memory.' : '');
      resolve(`The kernel ended with ${signal ?? `exit code ${code}`}. ${detail}`.trim());
    });
  });
  const address = await Promise.race([
    new Promise<Connection>((resolve) => child.once('message', resolve)),
    lost,
  ]);
  if (typeof address === 'string') throw new QuadvarError(address);
  const connection = connectDirectly(address);
  async function stop(): Promise<void> {
    connection.dispose();
    child.kill('SIGKILL');
    await lost;
    child.stderr?.destroy();
  }
  return { connection, lost, stop };
}
