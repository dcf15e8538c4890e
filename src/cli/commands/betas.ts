import { betaStudy, checkStudyOptions } from '../../studies/betas/beta-study';
import { asksForDynamics } from '../../studies/betas/study-dynamics';
import { addBetaOptions, betaOptionsFrom, type BetaFlags } from '../beta-flags';
import { addCleaningOptions, cleaningFrom, type CleaningFlags } from '../cleaning';
import type { DefineCommand } from '../command';
import { addInputOptions, readInput, type InputFlags } from '../input';
import { addOutputOptions, printResult, type OutputFlags } from '../output';

type Flags = BetaFlags & CleaningFlags & InputFlags & OutputFlags;

async function run(files: string[], flags: Flags): Promise<void> {
  const options = { ...(await betaOptionsFrom(flags)), cleaning: cleaningFrom(flags) };
  // A mistake in a flag should not wait for the files to be read.
  const { market = 'SPY' } = checkStudyOptions('betas', options);
  const symbols = flags.symbols && [...new Set([...flags.symbols, market])];
  const study = betaStudy(await readInput(files, { ...flags, symbols }), options);
  printResult(study, flags);
  if (asksForDynamics(flags) && study.dynamics.length === 0) process.exitCode = 1;
}

export const define: DefineCommand = (command) => {
  command
    .description('betas with intervals, tests of constancy, breaks and dynamics')
    .argument('<files...>', 'files, folders or globs with the stocks and the market');
  addOutputOptions(addCleaningOptions(addInputOptions(addBetaOptions(command)))).action(run);
};
