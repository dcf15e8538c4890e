/** An element. Strings among its children stay text. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/** A block with the class `quadvar-NAME`. */
export const block = (name: string, ...children: (Node | string)[]): HTMLDivElement =>
  element('div', { className: `quadvar-${name}` }, ...children);
