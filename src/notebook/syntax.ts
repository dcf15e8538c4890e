import ts from '@tslab/typescript-for-tslab';

/** Text to put in place of the source from `start` to `end`. Without `end` it is inserted. */
export interface Edit {
  start: number;
  end?: number;
  text: string;
}

export function parseCell(source: string): ts.SourceFile {
  // Only in a module is `await (x)` a wait and not a call.
  const setExternalModuleIndicator = (file: ts.SourceFile): void =>
    void Object.assign(file, { externalModuleIndicator: true });
  return ts.createSourceFile(
    'cell.ts',
    source,
    { languageVersion: ts.ScriptTarget.ES2022, setExternalModuleIndicator },
    true,
  );
}

/** Applies edits that do not overlap. Those at one place keep their order. */
export function applyEdits(source: string, edits: Edit[]): string {
  let result = '';
  let copied = 0;
  for (const { start, end = start, text } of [...edits].sort((a, b) => a.start - b.start)) {
    result += source.slice(copied, start) + text;
    copied = end;
  }
  return result + source.slice(copied);
}
