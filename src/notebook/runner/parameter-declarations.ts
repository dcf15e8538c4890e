import ts from '@tslab/typescript-for-tslab';
import type { ParameterValue } from '../nbformat';
import { parseCell, type Edit } from '../syntax';

/** A variable of the cell tagged `parameters`. */
export interface Parameter {
  name: string;
  /** Undefined where the default is computed, and so is not a parameter. */
  value: ParameterValue | undefined;
  /** The annotation's text, or '' for none. */
  annotation: string;
  /** The edit that gives the variable another value. */
  assign(value: ParameterValue): Edit;
}

function withoutCasts(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isAsExpression(node) || ts.isSatisfiesExpression(node) || ts.isParenthesizedExpression(node);
  return isWrapper ? withoutCasts(node.expression) : node;
}

function literalValue(expression: ts.Expression): ParameterValue | undefined {
  const node = withoutCasts(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.map(literalValue);
    return items.includes(undefined) ? undefined : (items as ParameterValue[]);
  }
  if (ts.isObjectLiteralExpression(node)) {
    const entries = node.properties.map((each) =>
      ts.isPropertyAssignment(each) && 'text' in each.name
        ? [each.name.text, literalValue(each.initializer)]
        : [],
    );
    return entries.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(entries);
  }
  const text = node.getText();
  if (text === 'true' || text === 'false') return text === 'true';
  if (text === 'null' || text === 'undefined') return null;
  const number = /^[-+.\d]/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

function parameterOf(declaration: ts.VariableDeclaration): Parameter {
  const { name, initializer, type, parent } = declaration;
  const annotation =
    (type ?? (initializer && ts.isAsExpression(initializer) ? initializer.type : null))?.getText() ?? '';
  const assign = (value: ParameterValue): Edit => {
    const text = JSON.stringify(value);
    if (!initializer) return { start: declaration.end, text: ` = ${text}` };
    const literal = withoutCasts(initializer);
    // A constant has its value's own type, so `data === 'simulated'` would not compile with any other value.
    const isNarrow = parent.flags & ts.NodeFlags.Const && !annotation && typeof value !== 'object';
    const lostLines = literal.getText().replace(/[^\n]/g, '');
    return {
      start: literal.getStart(),
      end: literal.end,
      text: text + (isNarrow ? ' as any' : '') + lostLines,
    };
  };
  return { name: name.getText(), value: initializer ? literalValue(initializer) : null, annotation, assign };
}

export function parameterDeclarations(source: string): Parameter[] {
  return parseCell(source)
    .statements.filter(ts.isVariableStatement)
    .flatMap((statement) => statement.declarationList.declarations)
    .filter(({ name }) => ts.isIdentifier(name))
    .map(parameterOf);
}
