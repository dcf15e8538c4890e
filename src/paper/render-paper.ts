import { basename, dirname, resolve } from 'node:path';
import type MarkdownIt from 'markdown-it';
import type { Notebook, NotebookCell, TextCell } from '../notebook/nbformat';
import { embedsFileTicks, missingAssets } from '../notebook/widgets/stored-outputs';
import { readBibliography } from './bibliography';
import { inCell } from './cell-error';
import { readCellOptions, tagsOf } from './cell-options';
import { resolveReferences } from './cross-references';
import type { FrontMatter } from './front-matter';
import { embedImages } from './images';
import { Labels } from './labels';
import { Manuscript, plainText } from './markdown/manuscript';
import { splitNotebook } from './notebook-fields';
import { numberTargets } from './numbering';
import { codeCellTokens, fold, joinFolds, type CellContext } from './outputs';
import { pageHtml } from './page';
import { recordHtml } from './record';
import { contentsHtml, numberSections, readHeadingAttributes } from './sections';
import { abstractTokens, takeTitleHeading, titleTokens } from './title-block';

type Token = MarkdownIt.Token;

export interface PaperOptions {
  /** The notebook's file. Images and bibliographies are found beside it. */
  path: string;
  /** Show widgets as images, with no script and no data. */
  static?: boolean;
  /** The outputs were not computed for this export. */
  storedOutputs?: boolean;
  /** In a site, the page of each notebook, by the notebook's full path. */
  site?: ReadonlyMap<string, string>;
}

export interface Paper {
  html: string;
  title: string;
  /** The abstract as HTML, for an index. */
  abstract: string;
  embedsTicks: boolean;
  warnings: string[];
}

function textCellTokens(manuscript: Manuscript, cell: TextCell): Token[] {
  const tags = tagsOf(cell.metadata.tags);
  if (tags.has('remove-cell') || tags.has('remove-input')) return [];
  if (cell.cell_type === 'raw') {
    // As in Jupyter, a raw cell is meant only for the format that it names.
    const format = cell.metadata.format ?? cell.metadata.raw_mimetype;
    return format === 'text/html' ? [manuscript.html(cell.source)] : [];
  }
  const folded = tags.has('hide-cell') || tags.has('hide-input');
  return fold(manuscript, folded ? 'folded' : 'plain', 'Details', manuscript.parse(cell.source));
}

function cellTokens(cell: NotebookCell, front: FrontMatter, context: CellContext): Token[] {
  if (cell.cell_type !== 'code') return textCellTokens(context.manuscript, cell);
  return codeCellTokens(cell, readCellOptions(cell.source, cell.metadata, front.cellDefaults), context);
}

/** A link to another notebook of the site leads to its page. Outside the site it would lead nowhere. */
function linkNotebooks(manuscript: Manuscript, { path, site }: PaperOptions): void {
  manuscript.walk((token) => {
    const [, file, anchor = ''] = /^([^:#]+\.ipynb)(#.*)?$/.exec(token.attrGet('href') ?? '') ?? [];
    if (!file) return;
    const page = site?.get(resolve(dirname(path), decodeURIComponent(file)));
    token.attrs = page ? [['href', encodeURIComponent(page) + anchor]] : null;
  });
}

/** An executed notebook as one self-contained page. */
export function renderPaper(notebook: Notebook, options: PaperOptions): Paper {
  const { path, storedOutputs = false } = options;
  const { front, cells } = splitNotebook(notebook);
  const manuscript = new Manuscript();
  const warnings: string[] = [];
  const language =
    notebook.metadata.language_info?.name ?? notebook.metadata.kernelspec?.language ?? 'typescript';
  const context = { manuscript, language, static: options.static ?? false, shown: [], removed: [] };

  const parsed = cells.map((cell, i) => {
    const warn = (message: string): void => void warnings.push(`Cell ${i + 1}: ${message}`);
    return inCell(i + 1, () => cellTokens(cell, front, { ...context, warn }));
  });
  joinFolds(parsed);
  const title = manuscript.token(
    'inline',
    front.title ?? takeTitleHeading(parsed) ?? basename(path, '.ipynb'),
  );
  const abstract = inCell(1, () => manuscript.parse(front.abstract ?? ''));
  const contents = manuscript.html('');
  manuscript.add(1, [
    ...titleTokens(manuscript, title, front),
    ...abstractTokens(manuscript, abstract),
    contents,
  ]);
  parsed.forEach((tokens, i) => manuscript.add(i + 1, tokens));

  const labels = new Labels();
  const folder = dirname(path);
  readHeadingAttributes(manuscript.tokens);
  manuscript.parseText();
  const plainTitle = plainText(title);
  const sections = numberSections(manuscript, labels, front.numberSections);
  numberTargets(manuscript, labels);
  const works = front.bibliography.flatMap((file) => readBibliography(resolve(folder, file)));
  const references = resolveReferences(manuscript, labels, works);
  linkNotebooks(manuscript, options);
  embedImages(manuscript, {
    folder,
    attachment: (cell, name) => (cells[cell - 1] as TextCell).attachments?.[name],
    warn: (message) => void warnings.push(message),
  });
  if (front.contents) contents.content = contentsHtml(manuscript, sections);

  const embedsTicks = context.shown.some(embedsFileTicks);
  const body = [
    options.site ? '<a class="site-link" href="index.html">← All pages</a>' : '',
    manuscript.render(manuscript.tokens),
    references,
    recordHtml(notebook, { fileName: basename(path), storedOutputs, embedsTicks }),
    missingAssets(context.shown, context.removed),
  ];
  return {
    html: pageHtml(plainTitle, front.language, body.join('\n')),
    title: plainTitle,
    abstract: manuscript.render(abstract).replace(/<sup class="footnote-ref">.*?<\/sup>|<\/?a\b[^>]*>/g, ''),
    embedsTicks,
    warnings,
  };
}
