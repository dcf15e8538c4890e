import { QuadvarError } from '../../src/core/errors';
import { isRecord } from '../../src/core/options';
import type { Spec } from '../../src/notebook/widgets/protocol';
import { Ticks, type TicksFields } from '../../src/ticks/ticks';
import { decodeColumn, encodeColumn } from './column-codec';

const ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};
// A shorter column costs less in place than as an asset of its own.
const SHORTEST_SHARED = 32;

type Packed =
  | { $: 'number'; text: string }
  | { $: 'date'; time: number }
  | { $: 'ticks'; fields: TicksFields }
  | { $: 'array'; type: keyof typeof ARRAYS; id?: string; values?: number[] };

// Cells run in a context of their own, where `instanceof` does not know the built-in classes.
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function packValue(key: string, value: unknown, store: (bytes: Uint8Array) => string): Packed | undefined {
  if (typeof value === 'number')
    return Number.isFinite(value) ? undefined : { $: 'number', text: String(value) };
  const type = classOf(value);
  if (type === 'Date') return { $: 'date', time: Number(value) };
  if (type in ARRAYS) {
    const values = Float64Array.from(value as Float64Array);
    const content =
      values.length < SHORTEST_SHARED ? { values: [...values] } : { id: store(encodeColumn(values)) };
    return { $: 'array', type: type as keyof typeof ARRAYS, ...content };
  }
  if (!['Object', 'Array', 'String', 'Boolean', 'Null', 'Undefined'].includes(type)) {
    throw new QuadvarError(
      `A figure cannot hold the ${type} in "${key}". Use ticks, numbers, text, arrays and plain objects.`,
    );
  }
  const isTicks = isRecord(value) && typeof value.with === 'function' && Array.isArray(value.days);
  return isTicks ? { $: 'ticks', fields: { ...value } as unknown as TicksFields } : undefined;
}

/** JSON that also holds ticks and typed arrays. Each long column goes to `store`, which gives its id. */
export function pack(spec: Spec, store: (bytes: Uint8Array) => string): string {
  return JSON.stringify(spec, function (this: Record<string, unknown>, key, value) {
    return packValue(key, this[key], store) ?? value;
  });
}

export function unpack(json: string, load: (id: string) => Uint8Array): Spec {
  return JSON.parse(json, (_, value) => {
    const packed = value as Packed | null;
    if (packed?.$ === 'number') return Number(packed.text);
    if (packed?.$ === 'date') return new Date(packed.time);
    if (packed?.$ === 'ticks') return new Ticks(packed.fields);
    if (packed?.$ !== 'array') return value;
    return new ARRAYS[packed.type](packed.values ?? (decodeColumn(load(packed.id!)) as ArrayLike<number>));
  });
}
