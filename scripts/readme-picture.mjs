// Draws the picture in the README from its example's simulated market.
import { writeFileSync } from 'node:fs';
import { simulateMarket } from 'quadvar';
import { betaExplorer } from 'quadvar/notebook';

const { ticks, truth } = simulateMarket({ days: 100, symbols: ['IBM'], betas: 'breaks' });
const figure = betaExplorer(ticks, { truth: truth.periods });
writeFileSync(new URL('../docs/betas.svg', import.meta.url), figure.toSvg());
