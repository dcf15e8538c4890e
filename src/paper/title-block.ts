import type MarkdownIt from 'markdown-it';
import { escapeHtml } from '../core/escape';
import type { Author, FrontMatter } from './front-matter';
import type { Manuscript } from './markdown/manuscript';

type Token = MarkdownIt.Token;

function authorHtml({ name, affiliations }: Author): string {
  return `<span>${escapeHtml(name)}${affiliations.map((each) => `<small>${escapeHtml(each)}</small>`).join('')}</span>`;
}

/** Takes a lone `# Heading` out of the opening tokens, to serve as the title. */
export function takeTitleHeading(cells: Token[][]): string | undefined {
  const isTop = ({ type, tag }: Token): boolean => type === 'heading_open' && tag === 'h1';
  const first = cells.find((tokens) => tokens.some(({ type }) => type === 'heading_open')) ?? [];
  const start = first.findIndex(({ type }) => type === 'heading_open');
  if (start < 0 || !isTop(first[start]) || cells.flat().filter(isTop).length > 1) return undefined;
  return first.splice(start, 3)[1].content;
}

/** The title, authors and date, around the title's own token. */
export function titleTokens(
  manuscript: Manuscript,
  title: Token,
  { subtitle, authors, date }: FrontMatter,
): Token[] {
  const byline = authors.length > 0 ? `<p class="authors">${authors.map(authorHtml).join('')}</p>` : '';
  const shownDate = date === 'today' ? new Date().toISOString().slice(0, 10) : date;
  return [
    manuscript.html('<header class="title-block"><h1>'),
    title,
    manuscript.html('</h1>'),
    ...(subtitle
      ? [
          manuscript.html('<p class="subtitle">'),
          manuscript.token('inline', subtitle),
          manuscript.html('</p>'),
        ]
      : []),
    manuscript.html(`${byline}${shownDate ? `<p class="date">${escapeHtml(shownDate)}</p>` : ''}</header>\n`),
  ];
}

export function abstractTokens(manuscript: Manuscript, abstract: Token[]): Token[] {
  if (abstract.length === 0) return [];
  return [
    manuscript.html('<section class="abstract"><h2>Abstract</h2>'),
    ...abstract,
    manuscript.html('</section>\n'),
  ];
}
