import { dirname } from 'node:path';
import { Option, type Command } from 'commander';
import { QuadvarError } from '../core/errors';
import type { ExecuteOptions } from '../notebook/runner/execute-notebook';
import { parseAssignment } from './parse';

export interface RunFlags {
  param?: Record<string, string>;
  server?: string;
  token?: string;
}

export function addRunOptions(command: Command): Command {
  const option = (flags: string, description: string): Option =>
    new Option(flags, description).helpGroup('Running:');
  return command
    .addOption(
      option(
        '-p, --param <name=value>',
        'set a variable of the cell tagged "parameters"; repeatable',
      ).argParser(parseAssignment),
    )
    .addOption(option('--server <url>', 'run on this Jupyter server, not on a kernel of our own'))
    .addOption(
      option('--token <token>', "the server's token (default: the one in the address, or JUPYTER_TOKEN)"),
    );
}

/** How to execute the notebook at `path`: in its own folder, as Jupyter does. */
export function executeOptionsFrom(path: string, { param, server, token }: RunFlags): ExecuteOptions {
  if (token !== undefined && server === undefined)
    throw new QuadvarError('--token needs --server. Add it, or drop --token.');
  return { name: path, cwd: dirname(path), params: param, server, token };
}
