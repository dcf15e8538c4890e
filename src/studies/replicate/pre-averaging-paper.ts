import type { Replication } from './replication';

export const PRE_AVERAGING_PAPER: Replication[] = [];
