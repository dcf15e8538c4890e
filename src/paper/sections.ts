import type MarkdownIt from 'markdown-it';
import { escapeHtml } from '../core/escape';
import type { Labels, Target } from './labels';
import { plainText, setHtml, type Manuscript } from './markdown/manuscript';

type Token = MarkdownIt.Token;

export interface Section extends Target {
  depth: number;
  heading: Token;
}

const ATTRIBUTES = /\s*\{((?:\s*(?:[#.][^\s}]+|-))+)\s*\}$/;
const NUMBERED_DEPTHS = 3;

/** Takes `{#sec-x .unnumbered}` off each heading. Call it before the text is parsed. */
export function readHeadingAttributes(tokens: Token[]): void {
  tokens.forEach((token, i) => {
    if (token.type !== 'heading_open') return;
    const [whole = '', attributes = ''] = ATTRIBUTES.exec(tokens[i + 1].content) ?? [];
    tokens[i + 1].content = tokens[i + 1].content.slice(0, tokens[i + 1].content.length - whole.length);
    const target = tokens[i - 1]?.type === 'target' ? tokens[i - 1] : undefined;
    token.meta = {
      labels: [/#(\S+)/.exec(attributes)?.[1], target?.content].filter(Boolean),
      unnumbered: /(^|\s)(-|\.unnumbered)(\s|$)/.test(attributes),
    };
    if (target) setHtml(target, '');
  });
}

/** Numbers the headings and makes the highest an `h2`, under the paper's one `h1`. */
export function numberSections(manuscript: Manuscript, labels: Labels, numbered: boolean): Section[] {
  const sections: Section[] = [];
  const counts: number[] = [];
  const openLevels: number[] = [];
  manuscript.walk((token, i, tokens) => {
    if (token.type !== 'heading_open') return;
    const level = Number(token.tag[1]);
    while (openLevels.length > 0 && openLevels[openLevels.length - 1] >= level) openLevels.pop();
    const depth = openLevels.push(level) - 1;
    const heading = tokens[i + 1];
    const title = plainText(heading);
    const slug = title
      .toLowerCase()
      .replace(/[^\p{L}\d]+/gu, '-')
      .replace(/^-|-$/g, '');
    const id: string =
      token.meta.labels[0] ?? (slug && !labels.has(slug) ? slug : `${slug}-${sections.length + 1}`);
    const section: Section = { id, type: 'section', title, depth, heading };

    // A subsection of an unnumbered section has no number either.
    const parent = sections.findLast((each) => each.depth < depth);
    if (numbered && !token.meta.unnumbered && depth < NUMBERED_DEPTHS && (!parent || parent.number)) {
      counts.splice(depth, Infinity, (counts[depth] ?? 0) + 1);
      section.number = counts.join('.');
    }
    for (const label of token.meta.labels) labels.add(label, section);
    for (const alias of [id, slug, title.replaceAll(' ', '-')]) labels.addAlias(alias, section);
    sections.push(section);

    const tag = `h${Math.min(6, depth + 2)}`;
    setHtml(token, `<${tag} id="${escapeHtml(id)}">${numberHtml(section)}`);
    tokens[i + 2].tag = tag;
  });
  return sections;
}

function numberHtml({ number }: Section): string {
  return number ? `<span class="section-number">${number}</span> ` : '';
}

/** The two highest levels of headings, as links. */
export function contentsHtml(manuscript: Manuscript, sections: Section[]): string {
  const items = sections
    .filter(({ depth }) => depth < 2)
    .map((section) => {
      const words = (section.heading.children ?? []).filter(({ type }) => !/^(link|footnote)_/.test(type));
      const text = numberHtml(section) + manuscript.render(words).replace(/<\/?a\b[^>]*>/g, '');
      return `<li class="depth-${section.depth}"><a href="#${escapeHtml(section.id)}">${text}</a></li>`;
    });
  if (items.length < 2) return '';
  return `<nav class="contents" aria-label="Contents"><h2>Contents</h2><ol>${items.join('')}</ol></nav>`;
}
