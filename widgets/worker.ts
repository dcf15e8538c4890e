import { messageOf } from '../src/core/errors';
import type { Scene, Settings, Spec } from '../src/notebook/widgets/protocol';
import { unpack } from './data/pack';
import { sceneOf } from './scene';

/** The first request brings the data. */
export interface Request {
  settings: Settings;
  data?: { json: string; columns: Map<string, Uint8Array> };
}

export type Reply = { scene: Scene } | { error: string };

let spec: Spec;

function answer({ settings, data }: Request): Reply {
  try {
    if (data) spec = unpack(data.json, (id) => data.columns.get(id)!);
    return { scene: sceneOf(spec, settings) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

self.onmessage = (event: MessageEvent<Request>) => self.postMessage(answer(event.data));
