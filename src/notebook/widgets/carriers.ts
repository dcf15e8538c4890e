// Plotly and each column of data go out once, with the first output that needs them.
const carriers = new Map<string, string | null>();
let currentCell: string | null = null;

/** Tells the widgets that a cell starts. Its old outputs are gone, so what they carried must go out again. */
export function enterCell(id: string, deletedIds: readonly string[] = []): void {
  currentCell = id;
  for (const [asset, cell] of carriers) {
    if (cell !== null && (cell === id || deletedIds.includes(cell))) carriers.delete(asset);
  }
}

/** True if no output carries the asset yet. The current cell then becomes its carrier. */
export function claimAsset(id: string): boolean {
  if (carriers.has(id)) return false;
  carriers.set(id, currentCell);
  return true;
}
