import { dailyVolatility } from '../../studies/volatility/daily-volatility';
import { planVolatility } from '../../studies/volatility/plan';
import { addCleaningOptions, cleaningFrom, type CleaningFlags } from '../cleaning';
import type { DefineCommand } from '../command';
import { addInputOptions, readInput, type InputFlags } from '../input';
import { addOutputOptions, printResult, type OutputFlags } from '../output';
import { addVolatilityOptions, volatilityOptionsFrom, type VolatilityFlags } from '../volatility-options';

type Flags = VolatilityFlags & InputFlags & CleaningFlags & OutputFlags;

export const define: DefineCommand = (command) => {
  command
    .description("estimate each day's variance, with an interval")
    .argument('<files...>', 'files, folders or globs');
  addVolatilityOptions(command);
  addInputOptions(command);
  addCleaningOptions(command);
  addOutputOptions(command).action(async (files: string[], flags: Flags) => {
    const options = { ...volatilityOptionsFrom(flags), cleaning: cleaningFrom(flags) };
    // A mistake in the options should not wait for the files to be read.
    planVolatility(options);
    printResult(dailyVolatility(await readInput(files, flags), options), flags);
  });
};
