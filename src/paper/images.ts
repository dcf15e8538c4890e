import { readFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { messageOf, QuadvarError } from '../core/errors';
import { escapeHtml } from '../core/escape';
import type { MimeBundle } from '../notebook/nbformat';
import { plainText, setHtml, type Manuscript } from './markdown/manuscript';

const IMAGE_TYPES: Record<string, string> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.svg': 'image/svg+xml',
};
const REMOTE = /^(https?:)?\/\//i;
const HTML_IMAGE = /<img\b[^<>]*?\ssrc=["'](?!data:)([^"']+)["'][^<>]*>/gi;

export interface ImageSources {
  /** The notebook's folder. */
  folder: string;
  /** The MIME bundle of a cell's attachment. */
  attachment(cell: number, name: string): MimeBundle | undefined;
  warn(message: string): void;
}

/** The first image in a MIME bundle, as a data URI. */
export function bundleImage(bundle: MimeBundle): string | null {
  const type = Object.values(IMAGE_TYPES).find((each) => each in bundle);
  if (!type) return null;
  const content = String(bundle[type]);
  const isSource = content.includes('<');
  return `data:${type};base64,${isSource ? Buffer.from(content).toString('base64') : content.replace(/\s/g, '')}`;
}

function imageData(address: string, cell: number, sources: ImageSources): string {
  try {
    const path = decodeURIComponent(address);
    if (path.startsWith('attachment:')) {
      const image = bundleImage(sources.attachment(cell, path.slice('attachment:'.length)) ?? {});
      if (image) return image;
      throw new Error('the cell has no such attachment');
    }
    const type = IMAGE_TYPES[extname(path).toLowerCase()];
    if (!type) throw new Error(`its name must end in one of ${Object.keys(IMAGE_TYPES).join(' ')}`);
    return `data:${type};base64,${readFileSync(resolve(sources.folder, path)).toString('base64')}`;
  } catch (error) {
    throw new QuadvarError(`Cannot embed the image ${address} (${messageOf(error)}). Mend the link.`);
  }
}

/** Puts each image into the page. One on the web becomes a link, since the page must work offline. */
export function embedImages(manuscript: Manuscript, sources: ImageSources): void {
  manuscript.walk((token, i, siblings, cell) => {
    const asLink = (address: string, text: string): string => {
      sources.warn(
        `Cell ${cell}: the image ${address} is on the web and is left out. Save it beside the notebook.`,
      );
      const label = escapeHtml(text || address);
      return siblings[i - 1]?.type === 'link_open' ? label : `<a href="${escapeHtml(address)}">${label}</a>`;
    };
    const source = token.type === 'image' ? (token.attrGet('src') ?? '') : 'data:';
    if (REMOTE.test(source)) setHtml(token, asLink(source, plainText(token)));
    else if (!source.startsWith('data:')) token.attrSet('src', imageData(source, cell, sources));
    else if (token.type.startsWith('html_')) {
      token.content = token.content.replace(HTML_IMAGE, (tag, address: string) =>
        REMOTE.test(address)
          ? asLink(address, '')
          : tag.replace(address, () => imageData(address, cell, sources)),
      );
    }
  });
}
