import { QuadvarError } from '../../core/errors';
import { suggest } from '../../core/suggest';
import type { NotebookCell, ParameterValue } from '../nbformat';
import { applyEdits } from '../syntax';
import { parameterDeclarations, type Parameter } from './parameter-declarations';
import { pathFromFolder } from './parameter-path';
import { parameterValue } from './parameter-value';

export type Overrides = Record<string, ParameterValue>;

function parametersOf(cell: NotebookCell): Parameter[] {
  return cell.cell_type === 'code' && cell.metadata.tags?.includes('parameters')
    ? parameterDeclarations(cell.source)
    : [];
}

/** The names that a notebook lets its caller set. */
export function parameterNames(cells: NotebookCell[]): string[] {
  return cells.flatMap(parametersOf).flatMap(({ name, value }) => (value === undefined ? [] : name));
}

function checkName(key: string, cells: NotebookCell[], notebookName: string): void {
  const names = parameterNames(cells);
  if (names.includes(key)) return;
  let advice = names.length > 0 ? suggest(key, names) : 'Declare it in a cell tagged "parameters".';
  if (cells.flatMap(parametersOf).some(({ name }) => name === key)) {
    advice = 'Its default is computed: write a plain value there to make it one.';
  }
  throw new QuadvarError(`"${key}" is not a parameter of ${notebookName}. ${advice}`);
}

/** Writes the overrides into the cells tagged `parameters`, and gives every value in force, paths as given. */
export function applyParameters(
  cells: NotebookCell[],
  overrides: Overrides,
  folder: string,
  notebookName: string,
): { cells: NotebookCell[]; values: Overrides } {
  for (const key of Object.keys(overrides)) checkName(key, cells, notebookName);
  const values: Overrides = {};
  const edited = cells.map((cell) => {
    const edits = parametersOf(cell).flatMap((parameter) => {
      const { name, value: standard } = parameter;
      if (standard === undefined) return [];
      values[name] = Object.hasOwn(overrides, name) ? parameterValue(parameter, overrides[name]) : standard;
      return values[name] === standard ? [] : parameter.assign(pathFromFolder(name, values[name], folder));
    });
    return { ...cell, source: applyEdits(cell.source, edits) };
  });
  return { cells: edited, values };
}
