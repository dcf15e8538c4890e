import { DARK, LIGHT, type Theme } from '../figure/theme';

/** Light text means a dark page, whichever host this is. */
export function hostTheme(host: Element): Theme {
  const [red = 0, green = 0, blue = 0] = (getComputedStyle(host).color.match(/[\d.]+/g) ?? []).map(Number);
  return red + green + blue > 3 * 140 ? DARK : LIGHT;
}

/** Calls back when the system's or Jupyter's theme may have changed. Gives the function that stops watching. */
export function watchTheme(changed: () => void): () => void {
  const scheme = matchMedia('(prefers-color-scheme: dark)');
  const observer = new MutationObserver(changed);
  scheme.addEventListener('change', changed);
  for (const root of [document.documentElement, document.body]) observer.observe(root, { attributes: true });
  return () => {
    scheme.removeEventListener('change', changed);
    observer.disconnect();
  };
}
