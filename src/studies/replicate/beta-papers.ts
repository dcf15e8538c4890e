import type { Replication } from './replication';

export const BETA_PAPERS: Replication[] = [];
