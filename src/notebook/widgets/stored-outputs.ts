/** A MIME bundle as a kernel sends it or as a notebook stores it, with text in lines. */
export type StoredBundle = Readonly<Record<string, unknown>>;

const WIDGET = /<quadvar-widget data-format="\d+" data-needs="([\w ]*)"( data-ticks="files")?>/g;
const ASSET = /<script data-quadvar-asset="(\w+)">.*?<\/script>/gs;

export function htmlOf(bundle: StoredBundle): string {
  const html = bundle['text/html'];
  return Array.isArray(html) ? html.join('') : typeof html === 'string' ? html : '';
}

const matchesIn = (bundles: readonly StoredBundle[], pattern: RegExp): RegExpMatchArray[] =>
  bundles.flatMap((bundle) => [...htmlOf(bundle).matchAll(pattern)]);

/** Whether the output is a live widget on ticks that were read from files. */
export function embedsFileTicks(bundle: StoredBundle): boolean {
  return matchesIn([bundle], WIDGET).some((match) => match[2] !== undefined);
}

/** The scripts that shown widgets need and that only hidden outputs carry. They work anywhere in the body. */
export function missingAssets(shown: readonly StoredBundle[], hidden: readonly StoredBundle[]): string {
  const missing = new Set(matchesIn(shown, WIDGET).flatMap((match) => match[1].split(' ')));
  for (const [, id] of matchesIn(shown, ASSET)) missing.delete(id);
  return matchesIn(hidden, ASSET)
    .filter(([, id]) => missing.delete(id))
    .map(([script]) => script)
    .join('');
}
