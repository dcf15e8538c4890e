import { KernelConnection, type Kernel, type ServerConnection } from '@jupyterlab/services';

/** A started kernel, here or on a server. */
export interface RunningKernel {
  connection: Kernel.IKernelConnection;
  /** Resolves, with the reason, if the kernel ends or cannot be reached. */
  lost: Promise<string>;
  stop(): Promise<void>;
}

export function connect(
  model: Kernel.IModel,
  serverSettings: ServerConnection.ISettings,
): Kernel.IKernelConnection {
  // The client announces its socket on standard output, which is for results.
  const { debug } = console;
  console.debug = () => {};
  try {
    const connection = new KernelConnection({ model, serverSettings, handleComms: false });
    // A kernel that the server restarts has lost its variables, so there is nothing to go back to.
    connection.reconnect = async () => {};
    return connection;
  } finally {
    console.debug = debug;
  }
}
