import { installKernel, removeKernel } from '../../notebook/install-kernel';
import { KERNEL_SPEC } from '../../notebook/kernel-spec';
import type { DefineCommand } from '../command';

const PREFIX = [
  '--prefix <folder>',
  'use FOLDER/share/jupyter, as for a conda or virtual environment (default: your own Jupyter folder)',
] as const;

export const define: DefineCommand = (command) => {
  const name = `"${KERNEL_SPEC.display_name}"`;
  command.description('register or remove the Jupyter kernel');
  command
    .command('install')
    .description(`register ${name} with Jupyter`)
    .option(...PREFIX)
    .action(async ({ prefix }: { prefix?: string }) => {
      process.stdout.write(`Registered ${name} in ${await installKernel(prefix)}\n`);
    });
  command
    .command('remove')
    .alias('uninstall')
    .description(`remove ${name} from Jupyter`)
    .option(...PREFIX)
    .action(async ({ prefix }: { prefix?: string }) => {
      process.stdout.write(`Removed ${name} from ${await removeKernel(prefix)}\n`);
    });
};
