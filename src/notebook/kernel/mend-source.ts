import ts from '@tslab/typescript-for-tslab';
import { applyEdits, parseCell, type Edit } from '../syntax';

/** Reads a closing `{ a, b }` as an object, as Node's prompt does, where the language sees a block. */
function objectEdits(cell: ts.SourceFile): Edit[] {
  const last = cell.statements.filter((statement) => !ts.isEmptyStatement(statement)).at(-1);
  if (!last || !ts.isBlock(last)) return [];
  const asObject = parseCell(`(${last.getText()})`) as ts.SourceFile & { parseDiagnostics: unknown[] };
  const isObject = asObject.parseDiagnostics.length === 0 && !/^\{\s*[\w$]+\s*=/.test(last.getText());
  return isObject
    ? [
        { start: last.getStart(), text: ';(' },
        { start: last.end, text: ')' },
      ]
    : [];
}

/** Spells out `{ n }`, which tslab cannot convert when `n` comes from an earlier cell. */
function shorthandEdits(node: ts.Node, earlier: (name: string) => boolean): Edit[] {
  const edits: Edit[] = [];
  if (ts.isShorthandPropertyAssignment(node) && earlier(node.name.text)) {
    edits.push({ start: node.getStart(), text: `${node.name.text}: ` });
  }
  node.forEachChild((child) => void edits.push(...shorthandEdits(child, earlier)));
  return edits;
}

/** Drops `export` from pasted declarations: tslab exports every name itself, and would refuse a second time. */
function exportEdits(cell: ts.SourceFile): Edit[] {
  return cell.statements.flatMap((statement) => {
    const [first, second] = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
    if (first?.kind !== ts.SyntaxKind.ExportKeyword) return [];
    const last = second?.kind === ts.SyntaxKind.DefaultKeyword ? second : first;
    return { start: first.getStart(), end: last.end, text: '' };
  });
}

/** The cell in a form that tslab converts, with every line where it was. */
export function mendSource(source: string, earlier: (name: string) => boolean): ts.SourceFile {
  const cell = parseCell(applyEdits(source, objectEdits(parseCell(source))));
  return parseCell(applyEdits(cell.text, [...exportEdits(cell), ...shorthandEdits(cell, earlier)]));
}
