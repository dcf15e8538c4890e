import type { Replication } from './replication';

export const KERNEL_PAPERS: Replication[] = [];
