import { htmlOf, type StoredBundle } from './stored-outputs';

const PICTURE = /^<quadvar-widget [^>]*>(<picture class="quadvar-picture">.*?<\/picture>)/s;

/** A widget's output reduced to its image, with no script and no data. Other outputs pass unchanged. */
export function staticBundle<Bundle extends StoredBundle>(bundle: Bundle): Bundle {
  const picture = PICTURE.exec(htmlOf(bundle))?.[1];
  return picture === undefined ? bundle : { ...bundle, 'text/html': picture };
}
