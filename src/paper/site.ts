import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { QuadvarError } from '../core/errors';
import { escapeHtml } from '../core/escape';
import { pageHtml } from './page';
import type { Paper } from './render-paper';

export const INDEX_PAGE = 'index.html';

/** The notebooks that files, folders and globs name, each once. A folder's come in the order of their names. */
export function findNotebooks(inputs: readonly string[]): string[] {
  const paths = inputs.flatMap((input) => {
    const stats = statSync(input, { throwIfNoEntry: false });
    if (stats ? !stats.isDirectory() : !isDynamicPattern(input)) return input;
    const found = stats
      ? globSync('*.ipynb', { cwd: input }).map((name) => join(input, name))
      : globSync(input);
    if (found.length === 0) throw new QuadvarError(`There is no .ipynb file in ${input}. Check the path.`);
    return found.sort();
  });
  return [...new Map(paths.map((path) => [resolve(path), path])).values()];
}

/** Each notebook's page, by its full path. */
export function sitePages(paths: readonly string[]): Map<string, string> {
  const owners = new Map([[INDEX_PAGE, 'the index']]);
  return new Map(
    paths.map((path) => {
      const page = `${basename(path, '.ipynb')}.html`;
      const owner = owners.get(page.toLowerCase());
      if (owner)
        throw new QuadvarError(`Both ${owner} and ${path} would be written to ${page}. Rename the notebook.`);
      owners.set(page.toLowerCase(), path);
      return [resolve(path), page];
    }),
  );
}

export function indexHtml(title: string, pages: readonly string[], papers: readonly Paper[]): string {
  const items = papers.map(
    (paper, i) =>
      `<li><a href="${encodeURIComponent(pages[i])}">${escapeHtml(paper.title)}</a>${paper.abstract}</li>`,
  );
  const heading = `<header class="title-block"><h1>${escapeHtml(title)}</h1></header>`;
  return pageHtml(title, 'en', `${heading}\n<ol class="papers">\n${items.join('\n')}\n</ol>`);
}
