import { createHmac, randomUUID } from 'node:crypto';

/** The content of a Jupyter connection file. */
export interface Connection {
  transport: string;
  ip: string;
  key: string;
  signature_scheme: string;
  shell_port: number;
  iopub_port: number;
  stdin_port: number;
  control_port: number;
  hb_port: number;
}

export interface Header {
  msg_id: string;
  msg_type: string;
  session: string;
  username: string;
  date: string;
  version: string;
}

/** A message of the Jupyter protocol. */
export interface Message<Content = object> {
  header: Header;
  parent_header: Partial<Header>;
  metadata: Record<string, unknown>;
  content: Content;
  /** The routing frames that take a reply back to its client. */
  identities?: Uint8Array[];
}

const DELIMITER = '<IDS|MSG>';
const SESSION = randomUUID();

/** A zeromq address. Port 0 lets the system choose one. */
export function addressOf({ transport, ip }: Connection, port: number): string {
  return transport === 'ipc' ? `ipc://${ip}-${port}` : `tcp://${ip}:${port || '*'}`;
}

export function createMessage(type: string, content: object, parent?: Message): Message {
  const date = new Date().toISOString();
  return {
    header: { msg_id: randomUUID(), msg_type: type, session: SESSION, username: '', date, version: '5.3' },
    parent_header: parent?.header ?? {},
    metadata: {},
    content,
    identities: parent?.identities,
  };
}

function signature({ key, signature_scheme }: Connection, parts: (string | Buffer)[]): string {
  if (key === '') return '';
  const hash = createHmac(signature_scheme.replace('hmac-', ''), key);
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

export function encodeMessage(connection: Connection, message: Message): (string | Uint8Array)[] {
  const { header, parent_header, metadata, content, identities = [] } = message;
  const parts = [header, parent_header, metadata, content].map((part) => JSON.stringify(part));
  return [...identities, DELIMITER, signature(connection, parts), ...parts];
}

/** Gives null for frames that were not signed with the connection's key. */
export function decodeMessage(connection: Connection, frames: Buffer[]): Message | null {
  const start = frames.findIndex((frame) => frame.toString() === DELIMITER);
  const parts = frames.slice(start + 2, start + 6);
  if (start < 0 || parts.length < 4 || frames[start + 1].toString() !== signature(connection, parts))
    return null;
  const [header, parent_header, metadata, content] = parts.map((part) => JSON.parse(part.toString()));
  return { header, parent_header, metadata, content, identities: frames.slice(0, start) };
}
