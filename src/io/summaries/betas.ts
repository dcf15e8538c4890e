import type { Summarizer } from '../summary';

export const summarizers: Summarizer[] = [];
