import type MarkdownIt from 'markdown-it';
import { QuadvarError } from '../core/errors';
import { escapeHtml } from '../core/escape';
import { suggest } from '../core/suggest';
import { citedAuthors, sortAndDate, workHtml, type Work } from './bibliography';
import { targetName, targetNumber, type Labels } from './labels';
import { setHtml, type Manuscript } from './markdown/manuscript';
import type { Mention, ReferenceMeta } from './markdown/references';

const LABEL_PREFIX = /^(fig|tbl|eq|sec)[-:]/i;

const link = (id: string, text: string): string => `<a href="#${escapeHtml(id)}">${escapeHtml(text)}</a>`;

function labelHtml({ key, short }: Mention, labels: Labels, text?: string): string {
  // Quarto capitalises the prefix at the start of a sentence: @Fig-x.
  const target = labels.find(
    labels.has(key) ? key : key.replace(LABEL_PREFIX, (prefix) => prefix.toLowerCase()),
  );
  const own = text?.replace(/%s|\{number\}/, targetNumber(target));
  return link(target.id, own ?? (short ? targetNumber(target) : targetName(target)));
}

function referenceHtml(
  meta: ReferenceMeta,
  labels: Labels,
  cite: (mention: Mention) => string | null,
): string {
  let citations = 0;
  const parts = meta.mentions.map((mention) => {
    const citation = cite(mention);
    if (citation) citations++;
    const html = citation ?? labelHtml(mention, labels, meta.text);
    return escapeHtml(mention.prefix ?? '') + html + escapeHtml(mention.suffix ?? '');
  });
  return meta.form === 'bracketed' && citations > 0 ? `(${parts.join('; ')})` : parts.join(', ');
}

/** Points `[text](#label)` at its target, and gives `[](#label)` the target's name. */
function resolveLink(open: MarkdownIt.Token, next: MarkdownIt.Token, labels: Labels): void {
  const address = open.attrGet('href') ?? '';
  if (!/^#./.test(address) || address === '#top') return;
  const target = labels.find(decodeURIComponent(address.slice(1)));
  open.attrSet('href', `#${target.id}`);
  if (next.type === 'link_close') setHtml(next, `${escapeHtml(targetName(target))}</a>`);
}

/** Resolves every reference and citation, and returns the list of cited works. */
export function resolveReferences(manuscript: Manuscript, labels: Labels, bibliography: Work[]): string {
  const works = new Map(bibliography.map((work) => [String(work.id), work]));
  const cited = new Set<Work>();
  manuscript.walk((token) => {
    if (token.type !== 'reference') return;
    const { form, mentions }: ReferenceMeta = token.meta;
    for (const { key } of mentions) {
      const work = works.get(key);
      if (work) cited.add(work);
      if (work || labels.has(key) || LABEL_PREFIX.test(key)) continue;
      // Without a bibliography, a bare @word is most likely someone's handle.
      if (form === 'bare' && works.size === 0) token.type = 'text';
      else if (form === 'textual' && works.size === 0) labels.find(key);
      else throw unknownKey(key, [...works.keys()]);
    }
  });

  const years = sortAndDate([...cited]);
  const cite = ({ key, short }: Mention, form: ReferenceMeta['form']): string | null => {
    const work = works.get(key);
    if (!work) return null;
    const year = form === 'bracketed' ? years.get(work) : `(${years.get(work)})`;
    return link(`ref-${key}`, short ? `${year}` : `${citedAuthors(work)} ${year}`);
  };
  manuscript.walk((token, i, siblings) => {
    if (token.type === 'link_open') resolveLink(token, siblings[i + 1], labels);
    if (token.type === 'reference') {
      setHtml(
        token,
        referenceHtml(token.meta, labels, (mention) => cite(mention, token.meta.form)),
      );
    }
    if (token.type === 'missing_footnote') {
      throw new QuadvarError(`The footnote ${token.content} has no text. Add a line "${token.content}: …".`);
    }
  });

  const items = [...years].map(
    ([work, year]) => `<li id="ref-${escapeHtml(String(work.id))}">${workHtml(work, year)}</li>`,
  );
  if (items.length === 0) return '';
  return `<section class="references"><h2 id="paper-references">References</h2><ul>${items.join('')}</ul></section>`;
}

function unknownKey(key: string, keys: string[]): QuadvarError {
  const remedy =
    keys.length > 0 ? suggest(key, keys) : 'Name a file under "bibliography" in the front matter.';
  return new QuadvarError(
    `"${key}" is neither a label nor in the bibliography. ${remedy} Write \\@ for a plain @.`,
  );
}
