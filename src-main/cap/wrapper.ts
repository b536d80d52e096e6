// The elements around CAP messages: a feed's entries, or an EDXL-DE envelope.

export interface WrapperElement {
  /** The local name, in lower case. */
  readonly name: string;
  readonly namespace: string;
  readonly attributes: Readonly<Record<string, { readonly value: string }>>;
  readonly children: WrapperElement[];
  /** The places, among the document's readings, of the messages directly inside it. */
  readonly messages: number[];
  text: string;
  /** False for one that the document broke off in. */
  isClosed: boolean;
}

export function inside(parent: WrapperElement, name: string): WrapperElement[] {
  const wanted = name.toLowerCase();
  return parent.children.filter((child) => child.name === wanted);
}

export function textsInside(parent: WrapperElement, name: string): string[] {
  return inside(parent, name)
    .map((child) => child.text.trim())
    .filter(Boolean);
}

export function attributeOf(element: WrapperElement, name: string): string {
  return element.attributes[name]?.value.trim() ?? '';
}

/** The element and everything in it, in the document's order. */
export function descendants(element: WrapperElement, found: WrapperElement[] = []) {
  found.push(element);
  for (const child of element.children) descendants(child, found);
  return found;
}

/** Those that pass the test, and stand in no other that does. */
export function outermost(
  element: WrapperElement,
  test: (element: WrapperElement) => boolean,
): WrapperElement[] {
  return test(element) ? [element] : element.children.flatMap((child) => outermost(child, test));
}
