import type { Trace } from '../figure/plotly';

/** Turns a point in linear units into pixels. */
export type Project = (x: number, y: number) => [number, number];

/** Something to draw, which first tells the axes how much room it needs. */
export interface Mark {
  trace: Trace;
  /** Linear values on each axis: those that want a margin around them, and those that do not. */
  padded: { x: number[]; y: number[] };
  tight: { x: number[]; y: number[] };
  draw(project: Project): string;
}

export const NO_VALUES: Mark['tight'] = { x: [], y: [] };
