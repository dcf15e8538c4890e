export type { Figure } from './figure';
export { plot } from './plot';
export type { CheckboxControl, ListControl, PlotOptions, SliderControl } from './plot';
export type { Widget } from './widget';
