import type { Socket } from 'zeromq';
import { addressOf, type Connection } from '../wire';

/** With no timeout and no high-water mark a send is done at once, so a busy cell loses and delays nothing. */
export const SOCKET_OPTIONS = { sendTimeout: 0, sendHighWaterMark: 0, linger: 500 };

/** Binds the socket, and gives its port. */
export async function bind(socket: Socket, connection: Connection, port: number): Promise<number> {
  await socket.bind(addressOf(connection, port));
  return port || Number(socket.lastEndpoint?.split(':').pop());
}
