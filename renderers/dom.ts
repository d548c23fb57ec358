type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Strings become text nodes. Nothing in the renderers parses HTML, so users' text cannot become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svgElement<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function fill<E extends Element>(node: E, attributes: Attributes, children: readonly Child[] = []): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, String(value));
  }
  node.append(...children.filter((child) => child !== false && child !== undefined));
  return node;
}

export function button(text: string, onClick: () => void, label?: string): HTMLButtonElement {
  const node = element('button', { type: 'button', 'aria-label': label, title: label }, text);
  node.addEventListener('click', (event) => {
    event.stopPropagation();
    onClick();
  });
  return node;
}

export function select(
  label: string,
  options: readonly string[],
  chosen: string,
  onChange: (value: string) => void,
): HTMLSelectElement {
  const node = element(
    'select',
    { 'aria-label': label },
    ...options.map((value) => element('option', { value }, value)),
  );
  node.value = chosen;
  node.addEventListener('change', () => onChange(node.value));
  return node;
}

export function addStyles(...sheets: readonly string[]): void {
  document.head.append(...sheets.map((sheet) => element('style', {}, sheet)));
}
