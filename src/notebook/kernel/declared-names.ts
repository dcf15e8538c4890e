import ts from '@tslab/typescript-for-tslab';

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) =>
    ts.isBindingElement(element) ? boundNames(element.name) : [],
  );
}

function importedNames({ name, namedBindings }: ts.ImportClause): string[] {
  const bindings =
    !namedBindings || ts.isNamespaceImport(namedBindings) ? [namedBindings] : namedBindings.elements;
  return [name, ...bindings.map((binding) => binding?.name)].flatMap((each) => each?.text ?? []);
}

function isAmbient(statement: ts.Statement): boolean {
  return (
    ts.canHaveModifiers(statement) && ts.getModifiers(statement)?.[0]?.kind === ts.SyntaxKind.DeclareKeyword
  );
}

/** Whether the statement declares a value and can take `export`. */
export function isValueDeclaration(
  statement: ts.Statement,
): statement is ts.VariableStatement | ts.DeclarationStatement {
  const tests = [
    ts.isVariableStatement,
    ts.isFunctionDeclaration,
    ts.isClassDeclaration,
    ts.isEnumDeclaration,
    ts.isModuleDeclaration,
  ];
  return tests.some((test) => test(statement)) && !isAmbient(statement);
}

/** The names that a top-level statement brings into the notebook. */
export function declaredNames(statement: ts.Statement): string[] {
  if (ts.isImportDeclaration(statement))
    return statement.importClause ? importedNames(statement.importClause) : [];
  if (!isValueDeclaration(statement)) return [];
  if (!ts.isVariableStatement(statement)) return statement.name ? [statement.name.text] : [];
  return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
}
