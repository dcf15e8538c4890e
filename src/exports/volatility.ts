export { monteCarlo, type MonteCarloOptions, type MonteCarloResult, type Trial } from '../batch/monte-carlo';
export {
  listReplications,
  replicate,
  type ReplicateOptions,
  type ReplicationResult,
  type ReplicationRow,
} from '../batch/replicate';
export type { VolatilityModel } from '../simulate/day/models';
export { simulateDay, type SimulateDayOptions, type SimulatedDay } from '../simulate/day/simulate-day';
export { covers } from '../simulate/trials';
