import { checkOptions, checkValue, rule, text, type Rules } from '../../core/options';
import { DYNAMICS_RULES, type Dynamics, type DynamicsOptions } from '../../inference/dynamics/fit-dynamics';
import type { PeriodEstimate } from '../../inference/dynamics/periods';
import type { BetaStudy } from '../../studies/betas/beta-study';
import { checkChoice, isResult } from './given';
import { createWidget, type Widget } from './widget';

/** The options of `fitDynamics` are where the controls start. */
export interface DynamicsPlotOptions extends DynamicsOptions {
  /** The stock of a study to start on. Default: the first. */
  symbol?: string;
}

/** A finished fit, or estimates by stock. `variable` is what the displayed call names them. */
export type DynamicsPlotInput =
  | { fit: Dynamics }
  | { variable: 'study' | 'estimates'; stocks: [symbol: string, estimates: (PeriodEstimate | null)[]][] };

const CALLER = 'dynamicsPlot';
const RULES: Rules<DynamicsPlotOptions> = { ...DYNAMICS_RULES, symbol: text };
const ESTIMATES = rule('a beta study, a fit of fitDynamics, or an array of estimates', Array.isArray);

const essentials = (row: PeriodEstimate | null): PeriodEstimate | null =>
  row && {
    estimate: row.estimate,
    stdError: row.stdError,
    df: row.df,
    period: row.period,
    symbol: row.symbol,
  };

/** Least squares against the fit that is corrected for the betas' estimation error. */
export function dynamicsPlot(
  data: BetaStudy | Dynamics | readonly (PeriodEstimate | null)[],
  options?: DynamicsPlotOptions,
): Widget {
  const settings = checkOptions(CALLER, options, RULES);
  const widget = (input: DynamicsPlotInput): Widget =>
    createWidget(CALLER, { input, settings, source: data });
  if (isResult<Dynamics>(data, 'dynamics')) {
    checkOptions<object>(`${CALLER} of a finished fit`, options, {});
    return widget({ fit: data });
  }
  if (isResult<BetaStudy>(data, 'beta-study')) {
    const symbols = [...new Set(data.rows.map(({ symbol }) => symbol))];
    checkChoice(CALLER, 'beta of', settings.symbol, symbols);
    const own = (symbol: string): PeriodEstimate[] => data.rows.filter((row) => row.symbol === symbol);
    return widget({
      variable: 'study',
      stocks: symbols.map((symbol) => [symbol, own(symbol).map(essentials)]),
    });
  }
  checkValue(CALLER, 'the data', data, ESTIMATES);
  const symbol = data.find(Boolean)?.symbol ?? '';
  checkChoice(CALLER, 'beta of', settings.symbol, [symbol].filter(Boolean));
  return widget({ variable: 'estimates', stocks: [[symbol, data.map(essentials)]] });
}
