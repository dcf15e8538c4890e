import { QuadvarError } from '../core/errors';
import type { Notebook } from '../notebook/nbformat';
import type { ExecuteOptions } from '../notebook/runner/execute-notebook';
import { inPlace } from './cell-error';
import { withOptionTags } from './notebook-fields';
import { renderPaper, type Paper, type PaperOptions } from './render-paper';

export interface PaperJob extends Omit<PaperOptions, 'storedOutputs'> {
  notebook: Notebook;
  /** Null uses the stored outputs. */
  execute: ExecuteOptions | null;
}

function checkWasRun({ cells }: Notebook): void {
  const code = cells.filter((cell) => cell.cell_type === 'code').filter((cell) => cell.source.trim() !== '');
  if (code.length > 0 && code.every((cell) => cell.execution_count === null && cell.outputs.length === 0)) {
    throw new QuadvarError('It has no stored outputs. Run and save it first, or drop --no-execute.');
  }
}

/** Runs a notebook unless told not to, and makes its page. Nothing is written. */
export async function makePaper({ notebook, execute, ...options }: PaperJob): Promise<Paper> {
  const { path } = options;
  if (!execute) inPlace(path, () => checkWasRun(notebook));
  let executed = inPlace(path, () => withOptionTags(notebook));
  if (execute) {
    const { executeNotebook } = await import('../notebook/runner/execute-notebook.js');
    executed = await executeNotebook(executed, execute);
  }
  return inPlace(path, () => renderPaper(executed, { ...options, storedOutputs: !execute }));
}

/** Makes several papers, `atOnce` at a time. After a failure it starts no more, and lets the running ones end. */
export async function makePapers(jobs: readonly PaperJob[], atOnce: number): Promise<Paper[]> {
  const papers: Paper[] = [];
  const failures: unknown[] = [];
  const queue = jobs.entries();
  const work = async (): Promise<void> => {
    for (const [i, job] of queue) {
      if (failures.length > 0) return;
      await makePaper(job).then(
        (paper) => (papers[i] = paper),
        (error) => failures.push(error),
      );
    }
  };
  await Promise.all(Array.from({ length: atOnce }, work));
  if (failures.length > 0) throw failures[0];
  return papers;
}
