declare global {
  /** The compressed assets that outputs have brought to this page, by id. */
  var quadvarAssets: Record<string, string> | undefined;
}

export const hasAssets = (ids: string[]): boolean =>
  ids.every((id) => self.quadvarAssets?.[id] !== undefined);

export async function assetBytes(id: string): Promise<Uint8Array> {
  const text = atob(self.quadvarAssets![id]);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export const assetText = async (id: string): Promise<string> =>
  new TextDecoder().decode(await assetBytes(id));

function once<Result>(make: (source: string) => Result): (id: string) => Promise<Result> {
  const made = new Map<string, Promise<Result>>();
  return (id) => made.get(id) ?? made.set(id, assetText(id).then(make)).get(id)!;
}

export type Plotly = typeof import('plotly.js');

/** Runs Plotly as a private module, so that neither RequireJS nor the page's own Plotly notices. */
export const loadPlotly: (id: string) => Promise<Plotly> = once((source) => {
  const module = { exports: {} };
  const own = Reflect.get(window, 'Plotly');
  new Function('module', 'exports', 'define', source)(module, module.exports);
  Reflect.set(window, 'Plotly', own);
  return module.exports as Plotly;
});

export const workerAddress: (id: string) => Promise<string> = once((source) =>
  URL.createObjectURL(new Blob([source], { type: 'text/javascript' })),
);
