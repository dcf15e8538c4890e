// These two packages ship no types. The plugin is imported only to register its format.
declare module '@citation-js/core' {
  export class Cite {
    constructor(input: string, options: { forceType: string; generateGraph: boolean });
    data: unknown[];
  }
}
declare module '@citation-js/plugin-bibtex';
