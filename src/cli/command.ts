import type { Command } from 'commander';

/**
 * What each file in `commands/` exports as `define`. The file's name is the command's, and `command` arrives
 * with that name set. Load heavy packages inside the action, so that `--help` stays quick.
 */
export type DefineCommand = (command: Command) => void;
