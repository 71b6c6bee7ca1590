export type Child = Node | string | false | undefined;

/** `tag.class.class`. Strings become text nodes, so a name can never become markup. */
export function element(selector: string, ...children: (Child | readonly Child[])[]): HTMLElement {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter(Boolean));
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}

/** The same for a part of a drawing. */
export function shape(
  selector: string,
  attributes: Readonly<Record<string, string | number>>,
  ...children: (Node | string)[]
): SVGElement {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  node.classList.add(...classes.filter(Boolean));
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, `${value}`);
  node.append(...children);
  return node;
}

export function section(
  className: string,
  title: string,
  ...children: (Child | readonly Child[])[]
): HTMLElement {
  return element(`section.${className}`, element("h2", title), ...children);
}

export function button(label: Child | Child[], action: () => void): HTMLButtonElement {
  const node = element("button", label) as HTMLButtonElement;
  node.addEventListener("click", action);
  return node;
}
