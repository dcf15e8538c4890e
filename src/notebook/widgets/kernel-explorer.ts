import { between, checkOptions, integer, oneOf, type Rules } from '../../core/options';
import { REALIZED_KERNEL_RULES, type RealizedKernelOptions } from '../../estimators/kernels/realized-kernel';
import type { Series } from '../../ticks/series';
import { DAY_RULES, embedSeries, type DayOptions } from './embed';
import { createWidget, type Widget } from './widget';

export interface OptimalViewOptions {
  /** λ = ω²/IV, for the optimal weights. Default: estimated from the day. */
  noiseRatio?: number;
  /** The number of returns, for the optimal weights. Default: the day's. */
  n?: number;
}

/** The options of `realizedKernel` are where the controls start. */
export interface KernelExplorerOptions extends DayOptions, OptimalViewOptions, RealizedKernelOptions {
  /** A realized kernel's weights and estimate, or the optimal regular and modified weights. Default `'estimate'`. */
  view?: 'estimate' | 'optimal';
}

const CALLER = 'kernelExplorer';
const RULES: Rules<KernelExplorerOptions> = {
  ...DAY_RULES,
  ...REALIZED_KERNEL_RULES,
  view: oneOf('estimate', 'optimal'),
  noiseRatio: between(1e-8, 1),
  n: integer(10),
};

/** The kernel, H and S against the weights and the estimate of one day; and the optimal weights against λ. */
export function kernelExplorer(series: Series, options?: KernelExplorerOptions): Widget {
  const { cleaning, ...settings } = checkOptions(CALLER, options, RULES);
  return createWidget(CALLER, {
    ...embedSeries(CALLER, [series], { cleaning, day: settings.day }),
    settings,
  });
}
