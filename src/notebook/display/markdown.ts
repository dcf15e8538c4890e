import { inspect } from 'node:util';
import { QuadvarError, quoteValue } from '../../core/errors';
import { formatNumber } from '../../core/format';
import { DISPLAY } from './bundle';

/** Computed prose. It displays as a cell's last value or through `show`, and nests in other prose. */
export class Markdown {
  constructor(readonly text: string) {}

  [DISPLAY](): Record<string, string> {
    return { 'text/markdown': this.text, 'text/plain': this.text };
  }

  [inspect.custom](): string {
    return this.text;
  }
}

// Entities, because Jupyter reads \[ and \( as the start of mathematics. Jupyter pairs even an entity's dollar
// signs, so each stands in an element of its own.
function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&|~@#]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/\$/g, '<span>&#36;</span>');
}

function render(value: unknown, verbatim: boolean): string {
  if (value instanceof Markdown) return value.text;
  if (Array.isArray(value)) return value.map((item) => render(item, verbatim)).join(', ');
  if (typeof value === 'string') return verbatim ? value.replace(/[`$]/g, '') : escapeMarkdown(value);
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (typeof value === 'number' && !Number.isNaN(value)) return formatNumber(value);
  throw new QuadvarError(
    `markdown: cannot put ${quoteValue(value)} in a sentence. Give a number or a string.`,
  );
}

/**
 * A template tag for prose that quotes results: markdown`The beta is $\hat\beta = ${beta}$.`
 * Backslashes stay as typed. Numbers show four digits, arrays are joined with commas, and strings stay
 * plain text. Called as a function, it takes a whole string as Markdown.
 */
export function markdown(source: TemplateStringsArray | string, ...values: unknown[]): Markdown {
  if (typeof source === 'string') return new Markdown(source);
  let typed = '';
  const pieces = source.raw.map((raw, i) => {
    const piece = raw.replace(/\\`/g, '`').replace(/\n[ \t]+/g, '\n');
    typed += piece;
    if (i === values.length) return piece;
    const insideCodeOrMaths = /[`$]/.test(typed.replace(/\\\$|(`+)[^]*?\1|(\$\$?)[^$]*\2/g, ''));
    return piece + render(values[i], insideCodeOrMaths);
  });
  return new Markdown(pieces.join('').trim());
}
