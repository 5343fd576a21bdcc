// Found once: while the Inspector opens, the picture's elements are out of the document.
const elements = new Map([...document.querySelectorAll("[id]")].map((found) => [found.id, found]));

export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return elements.get(id) as Element;
}

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function fillMenu(menu: HTMLSelectElement, labels: Readonly<Record<string, string>>): void {
  menu.replaceChildren(...Object.entries(labels).map(([value, label]) => new Option(label, value)));
}
