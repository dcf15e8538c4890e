import type { Ticks } from '../ticks';
import { hasQuotes } from './quote-filters';
import type { CleaningStep, SharedSettings } from './steps';

type Preset = (ticks: Ticks, settings: SharedSettings) => CleaningStep[];

const SPREADS: CleaningStep[] = ['negative-spreads', 'wide-spreads'];

const basics: Preset = (_, { exchange }) => [
  'hours',
  'zero-prices',
  ...(exchange ? (['exchange'] as const) : []),
];

const standard: Preset = (ticks, settings) => [
  ...basics(ticks, settings),
  ...(ticks.kind === 'quotes' ? SPREADS : (['corrections', 'conditions'] as const)),
  ...(settings.quotes ? (['outside-quotes'] as const) : []),
  'bad-prints',
  // One price a second makes every later choice the same whether the vendor's clock counts seconds or nanoseconds.
  { step: 'merge', mergeSeconds: 1 },
  // A burst of bad prints vouches for itself until it is merged into one tick.
  { step: 'bad-prints', name: 'bad-seconds' },
];

const bnhls2009: Preset = (ticks, settings) => {
  if (ticks.kind === 'quotes') return [...basics(ticks, settings), 'merge', ...SPREADS, 'outliers'];
  const quoted = settings.quotes !== undefined || ticks.days.some(hasQuotes);
  return [
    ...basics(ticks, settings),
    'corrections',
    'conditions',
    'merge',
    quoted ? 'outside-quotes' : 'outliers',
  ];
};

/** The two studies of General Electric use the trades of the New York Stock Exchange alone. */
const nyseOnly: Preset = (ticks, settings) => {
  const steps = bnhls2009(ticks, settings);
  if (!settings.exchange && ticks.days.some((day) => day.exchanges))
    steps.splice(2, 0, { step: 'exchange', exchange: 'N' });
  return steps;
};

const kalnina2011: Preset = (ticks, settings) => [
  ...basics(ticks, settings),
  { step: 'merge', mergeSeconds: 1, price: 'first' },
  'bounce-backs',
  'jumps',
  'gradual-jumps',
];

export type PresetName =
  'default' | 'bnhls-2006' | 'bnhls-2009' | 'ghm-2014' | 'kalnina-2011' | 'kalnina-2020';

export const PRESETS: Record<PresetName, Preset> = {
  default: standard,
  'bnhls-2006': nyseOnly,
  'bnhls-2009': bnhls2009,
  'ghm-2014': nyseOnly,
  'kalnina-2011': kalnina2011,
  'kalnina-2020': (ticks, settings) => [...bnhls2009(ticks, settings), 'jumps'],
};
