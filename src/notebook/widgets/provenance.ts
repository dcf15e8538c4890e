import { isRecord } from '../../core/options';
import { Ticks } from '../../ticks/ticks';

export interface Provenance {
  simulated: boolean;
  /** Whether the value holds ticks that were read from files. */
  fromFiles: boolean;
}

/** Where the ticks and results anywhere inside a value come from. */
export function provenanceOf(value: unknown): Provenance {
  const found: Provenance = { simulated: false, fromFiles: false };
  const seen = new Set<unknown>();
  const visit = (item: unknown): void => {
    if (!(isRecord(item) || Array.isArray(item)) || seen.has(item)) return;
    seen.add(item);
    if (item instanceof Ticks) {
      found.simulated ||= item.origin === 'simulated';
      found.fromFiles ||= item.origin === 'files';
      return;
    }
    found.simulated ||= isRecord(item) && item.simulated === true;
    Object.values(item).forEach(visit);
  };
  visit(value);
  return found;
}
