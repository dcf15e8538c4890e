import { setTimeout as sleep } from 'node:timers/promises';
import { KernelAPI, KernelSpecAPI, ServerConnection } from '@jupyterlab/services';
import { messageOf, QuadvarError } from '../../core/errors';
import { KERNEL_SPEC } from '../kernel-spec';
import { connect, type RunningKernel } from './connect';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const REQUEST_MS = 60_000;
const RETRY_MS = [100, 200, 400, 800, 1600, 3200, 6400];

/** Takes the address as Jupyter prints it too, such as http://localhost:8888/lab?token=… */
function serverSettings(server: string, token: string | undefined): ServerConnection.ISettings {
  const url = URL.canParse(server) ? new URL(server) : null;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new QuadvarError('The server must be an address such as http://localhost:8888.');
  }
  // Older servers refuse the client's binary subprotocol, and every server speaks plain JSON.
  class PlainSocket extends ServerConnection.makeSettings().WebSocket {
    constructor(address: string | URL) {
      super(address);
    }
  }
  return ServerConnection.makeSettings({
    WebSocket: PlainSocket,
    baseUrl: url.origin + url.pathname.replace(/\/(lab|tree)(\/.*)?$/, '/'),
    token: token ?? url.searchParams.get('token') ?? process.env.JUPYTER_TOKEN ?? '',
    fetch: (request) => fetch(request, { signal: AbortSignal.timeout(REQUEST_MS) }),
  });
}

function explain(error: unknown, { baseUrl }: ServerConnection.ISettings): never {
  const status = error instanceof ServerConnection.ResponseError ? error.response.status : null;
  if (status === 401 || status === 403) {
    throw new QuadvarError(
      `The server at ${baseUrl} refused the token. Give its token with --token or JUPYTER_TOKEN.`,
    );
  }
  const advice = 'Check the address, and that Jupyter is running there.';
  throw new QuadvarError(`Cannot start a kernel at ${baseUrl} (${messageOf(error)}). ${advice}`);
}

/** A server fails this request while it restarts a kernel that died, so it is repeated. */
export async function endServerKernel(id: string, settings: ServerConnection.ISettings): Promise<void> {
  const url = settings.baseUrl.replace(/\/?$/, `/api/kernels/${encodeURIComponent(id)}`);
  for (const pause of [0, ...RETRY_MS]) {
    await sleep(pause);
    const { ok, status } = await ServerConnection.makeRequest(url, { method: 'DELETE' }, settings);
    if (ok || status === 404) return;
    if (status < 500) break;
  }
  console.warn(
    `Warning: the server at ${settings.baseUrl} did not end kernel ${id}. Shut it down in Jupyter.`,
  );
}

/** Starts a kernel on a running Jupyter server. It works in `cwd` if the server's machine has that folder. */
export async function startServerKernel(
  server: string,
  token: string | undefined,
  cwd: string,
): Promise<RunningKernel> {
  const settings = serverSettings(server, token);
  const { kernelspecs } = await KernelSpecAPI.getSpecs(settings).catch((error) => explain(error, settings));
  if (!kernelspecs[KERNEL_SPEC.name]) {
    throw new QuadvarError(
      `The server at ${settings.baseUrl} has no quadvar kernel. Run "quadvar kernel install" there.`,
    );
  }
  const starting = KernelAPI.startNew({ name: KERNEL_SPEC.name }, settings);
  // A server that is gone has no kernel left to end.
  const shutDown = (): Promise<void> =>
    starting.then(({ id }) => endServerKernel(id, settings)).catch(() => {});
  let dispose = (): void => {};
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    dispose();
    return (stopping ??= shutDown().then(() => SIGNALS.forEach((signal) => process.off(signal, onSignal))));
  };
  const onSignal = (signal: NodeJS.Signals): void =>
    void stop().then(() => process.kill(process.pid, signal));
  for (const signal of SIGNALS) process.once(signal, onSignal);
  const model = await starting.catch((error) => stop().then(() => explain(error, settings)));
  const connection = connect(model, settings);
  dispose = () => connection.dispose();
  const lost = new Promise<string>((resolve) => {
    connection.statusChanged.connect((_, status) => {
      if (/dead|restarting/.test(status))
        resolve('The kernel on the server ended. See the log of the server.');
    });
    connection.connectionStatusChanged.connect((_, status) => {
      if (status !== 'connected') resolve('The connection to the server was lost.');
    });
  });
  const folder = JSON.stringify(cwd);
  const code = `if (require('node:fs').existsSync(${folder})) process.chdir(${folder});`;
  connection.requestExecute({ code, silent: true }).done.catch(() => {});
  return { connection, lost, stop };
}
