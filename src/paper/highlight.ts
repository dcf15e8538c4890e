import highlighter from 'highlight.js/lib/common';
import { escapeHtml } from '../core/escape';

/** Escaped code, coloured when the language is known. */
export function highlight(code: string, language: string): string {
  if (!highlighter.getLanguage(language)) return escapeHtml(code);
  return highlighter.highlight(code, { language, ignoreIllegals: true }).value;
}
