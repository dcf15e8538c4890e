import type { Notebook } from '../nbformat';

/** The text of an .ipynb file. Sources are split into lines, as Jupyter saves them, so that diffs are small. */
export function notebookJson(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    source: cell.source.match(/[^\n]*\n|[^\n]+/g) ?? [],
  }));
  return `${JSON.stringify({ ...notebook, cells }, null, 1)}\n`;
}
