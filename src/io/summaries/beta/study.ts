import { formatNumber, formatPercent, formatPValue } from '../../../core/format';
import type { Dynamics } from '../../../inference/dynamics/fit-dynamics';
import type { BetaAnalysis } from '../../../studies/betas/analyze';
import type { BetaStudy } from '../../../studies/betas/beta-study';
import type { BetaRow } from '../../../studies/betas/period-beta';
import type { Cell, Column, Summary, Table } from '../../summary';
import { ESTIMATE_COLUMNS, estimateCells, intervalNotes } from '../estimate';

type Comparisons = BetaStudy['comparisons'];

const ALL_STOCKS = 'jointly';
const SYMBOL: Column = { key: 'symbol', label: 'Stock' };
const PERIOD: Column = { key: 'period', label: 'Period' };
const TUNING: Column[] = [
  { key: 'slow', label: 'Slow' },
  { key: 'fast', label: 'Fast' },
  { key: 'bandwidth', label: 'Bandwidth' },
  { key: 'window', label: 'Window' },
];

const decimals = (value: number): string => value.toFixed(3);
const gridName = (every: number): string =>
  every % 60 === 0 ? `${every / 60} min` : `${formatNumber(every)} s`;

export function betasTable(rows: readonly BetaRow[]): Table {
  const tuning = TUNING.filter(({ key }) => rows.some(({ settings }) => key in settings));
  const inDecimals = ['estimate', 'stdError', 'low', 'high'];
  return {
    name: 'betas',
    columns: [
      SYMBOL,
      PERIOD,
      { key: 'from', dataOnly: true },
      { key: 'to', dataOnly: true },
      { key: 'days', label: 'Days', dataOnly: rows.every(({ period, from }) => period === from) },
      ...ESTIMATE_COLUMNS.map((column) => ({
        ...column,
        ...(column.key === 'estimate' && { label: 'Beta' }),
        ...(inDecimals.includes(column.key) && { format: decimals }),
      })),
      ...tuning,
    ],
    rows: rows.map((row) => {
      const { symbol, period, from, to, days, settings } = row;
      const tuned = Object.fromEntries(tuning.map(({ key }) => [key, (settings[key] ?? null) as Cell]));
      return { symbol, period, from, to, days, ...estimateCells(row), ...tuned };
    }),
  };
}

function testsTable({ tests }: BetaAnalysis, comparisons: Comparisons): Table {
  return {
    name: 'tests',
    caption: 'Tests of the hypothesis that beta is the same in every period of the span',
    columns: [
      SYMBOL,
      { key: 'span', label: 'Span' },
      { key: 'periods', label: 'Periods' },
      { key: 'statistic', label: 'Statistic', format: (value) => value.toFixed(1) },
      { key: 'df' },
      { key: 'pValue', label: 'p-value', format: formatPValue },
      ...comparisons.map(({ every }) => ({
        key: `pValue${every}`,
        label: `p at ${gridName(every)}`,
        format: formatPValue,
      })),
    ],
    rows: tests.map(({ symbol, span, periods, statistic, df, pValue }) => {
      const sparse = comparisons.map(({ every, tests: theirs }) => [
        `pValue${every}`,
        theirs.find((test) => test.symbol === symbol && test.span === span)?.pValue ?? null,
      ]);
      return {
        symbol: symbol ?? ALL_STOCKS,
        span,
        periods,
        statistic,
        df,
        pValue,
        ...Object.fromEntries(sparse),
      };
    }),
  };
}

function searchesTable({ searches }: BetaAnalysis, comparisons: Comparisons): Table {
  return {
    name: 'searches',
    caption: `Searches for breaks, each with a chance of ${searches[0]?.settings.alpha ?? 'alpha'} of any false one`,
    columns: [
      SYMBOL,
      { key: 'changes', label: 'Changes tested' },
      { key: 'criticalValues', label: 'Critical value by step' },
      { key: 'breaks', label: 'Breaks' },
      ...comparisons.map(({ every }) => ({ key: `breaks${every}`, label: `At ${gridName(every)}` })),
    ],
    rows: searches.map(({ symbol, changes, criticalValues, breaks }) => ({
      symbol: symbol ?? ALL_STOCKS,
      changes: changes.length,
      criticalValues: criticalValues.map((value) => value.toFixed(2)).join(', '),
      breaks: breaks.length,
      ...Object.fromEntries(
        comparisons.map(({ every, searches: theirs }) => [
          `breaks${every}`,
          theirs.find((search) => search.symbol === symbol)?.breaks.length ?? null,
        ]),
      ),
    })),
  };
}

function breaksTable({ breaks, searches }: BetaAnalysis): Table {
  const across = searches.find(({ symbol }) => symbol === null);
  return {
    name: 'breaks',
    caption: "Breaks, with intervals that hold together over all of a stock's changes",
    columns: [
      SYMBOL,
      { key: 'period', label: 'From' },
      { key: 'nextPeriod', label: 'To' },
      { key: 'size', label: 'Change', format: decimals },
      { key: 'stdError', dataOnly: true },
      { key: 'low', label: 'Low', format: decimals },
      { key: 'high', label: 'High', format: decimals },
      { key: 'z', format: (value) => value.toFixed(2) },
      { key: 'step', label: 'Step' },
      { key: 'adjustedPValue', label: 'Adjusted p', format: formatPValue },
      ...(across ? [{ key: 'jointPValue', label: 'Over all stocks', format: formatPValue }] : []),
    ],
    rows: breaks.map(({ interval: [low, high], ...change }) => {
      const same = across?.changes.find(
        ({ symbol, after, next }) =>
          symbol === change.symbol && after === change.after && next === change.next,
      );
      return { ...change, low, high, jointPValue: same?.adjustedPValue ?? null };
    }),
  };
}

function dynamicsTable(dynamics: readonly Dynamics[]): Table {
  const labels = {
    ols: 'OLS',
    olsStdError: 'Std. error',
    corrected: 'Corrected',
    correctedStdError: 'Std. error',
    low: 'Low',
    high: 'High',
  };
  return {
    name: 'dynamics',
    caption: 'Dynamics of beta, by least squares and corrected for estimation error',
    columns: [
      SYMBOL,
      { key: 'term', label: 'Term' },
      ...Object.entries(labels).map(([key, label]) => ({ key, label, format: decimals })),
      { key: 'observations', label: 'Periods' },
    ],
    rows: dynamics.flatMap(({ symbol, ols, corrected, observations }) =>
      Object.keys(ols.coefficients).map((term) => ({
        symbol,
        term,
        ols: ols.coefficients[term],
        olsStdError: ols.stdErrors[term],
        corrected: corrected?.coefficients[term] ?? null,
        correctedStdError: corrected?.stdErrors[term] ?? null,
        low: corrected?.intervals[term][0] ?? null,
        high: corrected?.intervals[term][1] ?? null,
        observations,
      })),
    ),
  };
}

function comparisonTable({ rows, comparisons }: BetaStudy): Table {
  const keyOf = ({ symbol, period }: BetaRow): string => `${period} ${symbol}`;
  const lookups = comparisons.map((comparison) => new Map(comparison.rows.map((row) => [keyOf(row), row])));
  const pair = (suffix: number | '', label: string): Column[] => [
    { key: `estimate${suffix}`, label, format: decimals },
    { key: `stdError${suffix}`, label: 'Std. error', format: decimals },
  ];
  return {
    name: 'comparison',
    caption: 'Beside realized betas from sparse returns',
    columns: [
      SYMBOL,
      PERIOD,
      ...pair('', 'Beta'),
      ...comparisons.flatMap(({ every }) => pair(every, gridName(every))),
    ],
    rows: rows.map((row) => {
      const sparse = comparisons.flatMap(({ every }, c) => {
        const other = lookups[c].get(keyOf(row));
        return [
          [`estimate${every}`, other?.estimate ?? null],
          [`stdError${every}`, other?.stdError ?? null],
        ];
      });
      return {
        symbol: row.symbol,
        period: row.period,
        estimate: row.estimate,
        stdError: row.stdError,
        ...Object.fromEntries(sparse),
      };
    }),
  };
}

function calibrationTable({ calibrations }: BetaStudy): Table {
  return {
    name: 'calibration',
    caption: 'Blocks chosen by simulating a fitted Heston model',
    columns: [
      SYMBOL,
      ...TUNING.slice(0, 2),
      { key: 'short', label: 'Short' },
      { key: 'long', label: 'Long' },
      { key: 'coverage', label: 'Simulated coverage', format: (share) => formatPercent(share) },
    ],
    rows: calibrations.map(({ symbol, options: { slow, fast, short, long }, grid }) => {
      const { coverage } = grid.find((score) => score.short === short && score.long === long)!;
      return { symbol, slow, fast, short, long, coverage };
    }),
  };
}

/** The tables of tests, searches, breaks and dynamics. One without rows is left out. */
export function analysisTables(analysis: BetaAnalysis, comparisons: Comparisons = []): Table[] {
  const tables = [
    testsTable(analysis, comparisons),
    searchesTable(analysis, comparisons),
    breaksTable(analysis),
    dynamicsTable(analysis.dynamics),
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

export function summarizeBetaStudy(study: BetaStudy): Summary {
  const { rows, comparisons, market, period } = study;
  const { method, settings } = rows[0];
  const sampling = typeof settings.every === 'number' ? `at ${gridName(settings.every)}` : 'in refresh time';
  return {
    title: `Betas on ${market} by ${period} (${method}, ${sampling})`,
    simulated: study.simulated,
    tables: [
      betasTable(rows),
      ...(comparisons.length > 0 ? [comparisonTable(study)] : []),
      ...analysisTables(study, comparisons),
      ...(study.calibrations.length > 0 ? [calibrationTable(study)] : []),
    ],
    notes: [...intervalNotes(rows), ...study.notes],
    warnings: study.warnings,
  };
}
