import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { QuadvarError } from '../../core/errors';
import { installKernel } from '../../notebook/install-kernel';
import { KERNEL_SPEC } from '../../notebook/kernel-spec';
import type { DefineCommand } from '../command';

const PROGRAMS = ['jupyter-lab', 'jupyter-notebook'];

const NO_JUPYTER = `The kernel is registered, but neither jupyter-lab nor jupyter-notebook is on the PATH.
Install one, then run "quadvar lab" again:
  pipx install jupyterlab
  conda install -c conda-forge jupyterlab
  brew install jupyterlab              (macOS)
  sudo apt install jupyter-notebook    (Debian, Ubuntu)
"quadvar run" and "quadvar export" need no Jupyter.`;

/** Runs a program in the foreground and gives its exit code, or null if it is not installed. */
async function runInForeground(program: string, args: string[]): Promise<number | null> {
  const child = spawn(program, args, { stdio: 'inherit' });
  try {
    await once(child, 'spawn');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    throw error;
  }
  // The terminal sends Ctrl-C to Jupyter too, which asks before it stops.
  process.on('SIGINT', () => {}).on('SIGTERM', () => child.kill());
  const [code] = await once(child, 'exit');
  return code ?? 1;
}

export const define: DefineCommand = (command) => {
  command
    .description('register the kernel and open JupyterLab, or else Jupyter Notebook')
    .argument(
      '[arguments...]',
      "a folder or notebook to open, and Jupyter's own options such as --no-browser",
    )
    .allowUnknownOption()
    .action(async (args: string[]) => {
      process.stderr.write(`Registered "${KERNEL_SPEC.display_name}" in ${await installKernel()}\n`);
      for (const program of PROGRAMS) {
        const code = await runInForeground(program, args);
        if (code === null) continue;
        process.exitCode = code;
        return;
      }
      throw new QuadvarError(NO_JUPYTER);
    });
};
