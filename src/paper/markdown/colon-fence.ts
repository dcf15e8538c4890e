import type MarkdownIt from 'markdown-it';

const OPENING = /^:{3,}\s*([^:\s].*)$/;
const CLOSING = /^:{3,}\s*$/;

function colonFence(state: MarkdownIt.StateBlock, start: number, end: number, silent: boolean): boolean {
  const textOf = (line: number): string =>
    state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  const info = OPENING.exec(textOf(start))?.[1];
  if (!info || silent) return Boolean(info);
  let last = start + 1;
  for (let depth = 1; last < end; last++) {
    depth += Number(OPENING.test(textOf(last))) - Number(CLOSING.test(textOf(last)));
    if (depth === 0) break;
  }
  const token = state.push('colon_fence', '', 0);
  token.info = info;
  token.content = state.getLines(start + 1, last, state.blkIndent, true);
  state.line = Math.min(last + 1, end);
  return true;
}

/** Parses the `:::` blocks of Quarto and MyST, which may nest. */
export function colonFenceSyntax(markdown: MarkdownIt): void {
  markdown.block.ruler.before('fence', 'colon_fence', colonFence, {
    alt: ['paragraph', 'list', 'blockquote'],
  });
}
