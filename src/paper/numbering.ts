import { escapeHtml } from '../core/escape';
import { targetName, type Labels } from './labels';
import type { FloatMeta } from './markdown/blocks';
import { setHtml, type Manuscript } from './markdown/manuscript';
import { mathsHtml, type EquationMeta } from './markdown/maths';

function equationHtml(
  tex: string,
  meta: EquationMeta,
  labels: Labels,
  macros: Record<string, string>,
): string {
  // An author's own \tag stands in for our number.
  const [tagCommand = '', tag] = /\\tag\*?\{([^}]*)\}/.exec(tex) ?? [];
  const formula = `<span class="formula">${mathsHtml(tex.replace(tagCommand, ''), true, macros)}</span>`;
  if (!tag && !meta.numbered) return `<span class="equation">${formula}</span>\n`;
  const target = tag
    ? { id: meta.label ?? `equation-tag-${tag}`, type: 'equation' as const, number: tag }
    : labels.number('equation', meta.label);
  if (tag && meta.label) labels.add(meta.label, target);
  const number = `<span class="equation-number">(${escapeHtml(target.number ?? '')})</span>`;
  return `<span class="equation" id="${escapeHtml(target.id)}">${formula}${number}</span>\n`;
}

/** Typesets the maths, numbers equations, figures and tables, and records every label and anchor. */
export function numberTargets(manuscript: Manuscript, labels: Labels): void {
  const macros = {};
  manuscript.walk((token, i, siblings) => {
    if (token.type === 'inline_maths') {
      setHtml(token, mathsHtml(token.content, false, macros));
    } else if (token.type === 'display_maths') {
      setHtml(token, equationHtml(token.content, token.meta, labels, macros));
    } else if (token.type === 'float_open') {
      const meta: FloatMeta = token.meta;
      const target = labels.number(meta.type, meta.label);
      meta.name = targetName(target);
      setHtml(token, `<figure class="float-${meta.type}" id="${escapeHtml(target.id)}">`);
    } else if (token.type === 'float_name') {
      setHtml(token, `<b>${token.meta.name}${siblings[i + 1].content ? '.' : ''}</b> `);
    } else if (token.type === 'target') {
      labels.add(token.content, { id: token.content, type: 'anchor' });
      setHtml(token, `<span id="${escapeHtml(token.content)}"></span>`);
    } else if (token.type.startsWith('html_')) {
      for (const [, id] of token.content.matchAll(/<\w+\s[^<>]*?\b(?:id|name)=["']([^"']+)/g)) {
        labels.addAlias(id, { id, type: 'anchor' });
      }
    }
  });
}
