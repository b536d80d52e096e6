import { SaxesParser } from 'saxes';
import { xmlText } from '../../../../src-main/cap/xml-text.ts';
import { causeOf, collapse } from '../../../../src-main/text/words.ts';
import { elements, type HomeAlert, NAMESPACES, REPEATED } from './document.ts';

export const MAX_DOCUMENT_BYTES = 256 * 1024;
const MAX_DEPTH = 16;

export type HomeReading =
  | { readonly ok: true; readonly alert: HomeAlert }
  | { readonly ok: false; readonly reason: string };

interface Node {
  readonly name: string;
  readonly namespace: string;
  readonly attributes: Readonly<Record<string, { readonly value: string }>>;
  readonly children: Node[];
  text: string;
}

function parse(xml: string): Node | undefined {
  const document: Node = { name: '', namespace: '', attributes: {}, children: [], text: '' };
  const open = [document];
  const parser = new SaxesParser({ xmlns: true });
  const addText = (text: string) => {
    (open.at(-1) ?? document).text += text;
  };
  parser.on('opentag', ({ local, uri, attributes }) => {
    const node: Node = { name: local, namespace: uri, attributes, children: [], text: '' };
    open.at(-1)?.children.push(node);
    if (open.push(node) > MAX_DEPTH) throw new Error(`it is nested over ${MAX_DEPTH} deep`);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(xml).close();
  return document.children[0];
}

function contentOf({ name, children, text }: Node): unknown {
  if (children.length === 0 && name !== 'info') return collapse(text);
  const content = new Map<string, unknown>([...REPEATED].map((key) => [key, []]));
  for (const child of children) {
    const known = content.get(child.name);
    if (Array.isArray(known)) known.push(contentOf(child));
    else if (known === undefined) content.set(child.name, contentOf(child));
  }
  return Object.fromEntries(content);
}

function flag({ attributes }: Node, name: string): boolean {
  const value = attributes[name]?.value.trim() ?? '';
  if (!/^(true|false|1|0)$/.test(value)) throw new Error(`${name} should be true or false`);
  return value === 'true' || value === '1';
}

function alertIn(root: Node | undefined): HomeAlert {
  if (root?.name !== 'EASMetadata' || root.namespace !== NAMESPACES.eas)
    throw new Error(`it is not an EASMetadata element of ${NAMESPACES.eas}`);
  const [data, another] = root.children;
  if (data?.name !== 'EASData' || another) throw new Error('it should hold one EASData element');
  const { data: alert, error } = elements.safeParse(contentOf(data));
  if (!alert) throw new Error(`${error.issues[0]?.path.join('/')}: ${error.issues[0]?.message}`);
  if (alert.DetailsChannel && alert.RetuneDuration === undefined)
    throw new Error('it has a DetailsChannel and no RetuneDuration');
  return {
    ...alert,
    AudioComponentRequired: flag(data, 'AudioComponentRequired'),
    VisualComponentRequired: flag(data, 'VisualComponentRequired'),
  };
}

export function readHomeAlert(bytes: Uint8Array): HomeReading {
  try {
    if (bytes.length > MAX_DOCUMENT_BYTES)
      throw new Error(`it is larger than ${MAX_DOCUMENT_BYTES / 1024} KB`);
    return { ok: true, alert: alertIn(parse(xmlText(bytes))) };
  } catch (error) {
    return { ok: false, reason: `The SCTE 162 document cannot be read: ${causeOf(error)}.` };
  }
}
