import type { Engine } from '../src/notebook/widgets/protocol';
import { pack, unpack } from './data/pack';
import { sceneText } from './figure/scene-text';
import { sceneOf } from './scene';
import { sceneSvg } from './static/scene-svg';

export const engine: Engine = { pack, unpack, sceneOf, sceneSvg, sceneText };
