import { QuadvarError } from '../core/errors';
import { suggest } from '../core/suggest';

export type TargetType = 'section' | 'figure' | 'table' | 'equation' | 'anchor';

/** Something that the text can refer to. An unnumbered target reads as its `title`. */
export interface Target {
  id: string;
  type: TargetType;
  number?: string;
  title?: string;
}

const NAMES: Record<TargetType, string> = {
  section: 'Section',
  figure: 'Figure',
  table: 'Table',
  equation: 'Equation',
  anchor: '',
};

/** "3" for a figure and "(3)" for an equation. */
export function targetNumber({ id, type, number, title }: Target): string {
  return number === undefined ? (title ?? id) : type === 'equation' ? `(${number})` : number;
}

/** "Figure 3" or "Equation (3)". */
export function targetName(target: Target): string {
  return (target.number === undefined ? '' : `${NAMES[target.type]}\u00a0`) + targetNumber(target);
}

/** The labels of one paper, and the counters behind their numbers. */
export class Labels {
  private readonly targets = new Map<string, Target>();
  private readonly counts = new Map<TargetType, number>();

  has(label: string): boolean {
    return this.targets.has(label);
  }

  add(label: string, target: Target): void {
    if (this.has(label)) throw new QuadvarError(`The label "${label}" is used twice. Rename one of them.`);
    this.targets.set(label, target);
  }

  /** Adds a name that no one chose, such as a heading's anchor in Jupyter, unless it is taken. */
  addAlias(alias: string, target: Target): void {
    if (!this.has(alias)) this.targets.set(alias, target);
  }

  /** Gives a figure, a table or an equation the next number of its type. */
  number(type: TargetType, label?: string): Target {
    const count = (this.counts.get(type) ?? 0) + 1;
    this.counts.set(type, count);
    const target = { id: label ?? `${type}-number-${count}`, type, number: String(count) };
    if (label) this.add(label, target);
    return target;
  }

  find(label: string): Target {
    const target = this.targets.get(label);
    if (target) return target;
    throw new QuadvarError(`Nothing has the label "${label}". ${suggest(label, [...this.targets.keys()])}`);
  }
}
