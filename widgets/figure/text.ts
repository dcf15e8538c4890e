import { escapeHtml } from '../../src/core/escape';
import { FONT_SIZE } from './theme';

// The only markup that a label may hold. All other text is literal.
const TAGS = /(<sub>[^<]*<\/sub>|<sup>[^<]*<\/sup>|<br>)/;

function convert(
  text: string,
  literal: (text: string) => string,
  tagged: (tag: string, inner: string) => string,
): string {
  const part = (piece: string, i: number): string =>
    i % 2 === 0
      ? literal(piece)
      : piece === '<br>'
        ? tagged('br', '')
        : tagged(piece.slice(1, 4), literal(piece.slice(5, -6)));
  return text.split(TAGS).map(part).join('');
}

const asTag = (tag: string, inner: string): string => (tag === 'br' ? '<br>' : `<${tag}>${inner}</${tag}>`);

export const htmlText = (text: string): string => convert(text, escapeHtml, asTag);

/** Plotly knows no entity for quotes. */
export const plotlyText = (text: string): string =>
  convert(text, (piece) => piece.replace(/[&<>]/g, escapeHtml), asTag);

export const plainText = (text: string): string => convert(text, String, (_, inner) => inner || ' ');

/** One line of SVG text. XML allows no control characters. */
export const svgText = (text: string): string =>
  convert(
    text,
    (piece) => escapeHtml(piece.replace(/\p{Cc}/gu, ' ')),
    (tag, inner) => {
      const drop = tag === 'sub' ? 3 : -5;
      return tag === 'br'
        ? ' '
        : `<tspan dy="${drop}" font-size="75%">${inner}</tspan><tspan dy="${-drop}">\u200b</tspan>`;
    },
  );

/** About the width in Helvetica, in pixels. Node has no fonts to measure. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of plainText(text)) {
    if (/[ijl.,:;'|! ftI()[\]/r-]/.test(character)) ems += 0.29;
    else if (/[mwMW%\u2e80-\uffff]/.test(character)) ems += 0.88;
    else ems += /[A-Z]/.test(character) ? 0.69 : 0.555;
  }
  return ems * size;
}

/** Splits items into rows that fit the width, with `gap` between neighbours. */
export function flow<Item>(
  items: Item[],
  widthOf: (item: Item) => number,
  gap: number,
  width: number,
): Item[][] {
  const rows: Item[][] = [];
  let used = Infinity;
  for (const item of items) {
    if (used + widthOf(item) > width) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)!.push(item);
    used += widthOf(item) + gap;
  }
  return rows;
}

export function wrapText(text: string, width: number, size = FONT_SIZE): string[] {
  const words = text.replaceAll('<br>', ' ').split(' ');
  return flow(words, (word) => textWidth(word, size), 0.29 * size, width).map((row) => row.join(' '));
}
