import { open } from 'node:fs/promises';
import { messageOf, QuadvarError } from '../../core/errors';
import { defaultMaxUnpacked } from '../limits';
import type { ListedFile } from '../list-files';
import type { Input } from './container';

// Small at first, since most openings only look at the head.
const CHUNK_BYTES = { first: 2 ** 16, most: 2 ** 19 };

async function* fileChunks(path: string, onRead: (position: number) => void): AsyncGenerator<Uint8Array> {
  const refuse = (cause: unknown): never => {
    throw new QuadvarError(`Cannot read ${path} (${messageOf(cause)}). Check its permissions.`, { cause });
  };
  const handle = await open(path).catch(refuse);
  try {
    for (let position = 0, size = CHUNK_BYTES.first; ; size = Math.min(2 * size, CHUNK_BYTES.most)) {
      const { buffer, bytesRead } = await handle
        .read(Buffer.allocUnsafe(size), 0, size, position)
        .catch(refuse);
      if (bytesRead === 0) return;
      onRead((position += bytesRead));
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

/** A file as an input. `onRead` hears how far each reading has come. */
export function fileInput(
  { path, bytes }: Pick<ListedFile, 'path' | 'bytes'>,
  maxUnpacked: number = defaultMaxUnpacked(bytes),
  onRead: (position: number) => void = () => {},
): Input {
  return { path, file: path, containers: [], maxUnpacked, chunks: () => fileChunks(path, onRead) };
}
