import { escapeXml, XML_DECLARATION } from '../../../../src-main/cap/ack.ts';
import { elements, type HomeAlert, NAMESPACES } from './document.ts';

const PREFIXES: Readonly<Record<string, string>> = {
  valueName: 'cap:',
  value: 'cap:',
  ResourceURL: 'mps:',
};
const DIGITS: Readonly<Record<string, number>> = { StateCode: 2, CountyCode: 3 };

function lines(key: string, value: unknown): string[] {
  const name = `${PREFIXES[key] ?? ''}${key}`;
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => lines(key, item));
  if (typeof value === 'object') return [`<${name}>`, ...children(value), `</${name}>`];
  return [`<${name}>${escapeXml(String(value)).padStart(DIGITS[key] ?? 0, '0')}</${name}>`];
}

function children(parent: object): string[] {
  return Object.entries(parent)
    .flatMap(([key, value]) => lines(key, value))
    .map((line) => `  ${line}`);
}

/** Throws rather than write a document that breaks the standard. */
export function writeHomeAlert(alert: HomeAlert): string {
  const { eas, cap, mps } = NAMESPACES;
  const audio = `AudioComponentRequired="${alert.AudioComponentRequired}"`;
  const visual = `VisualComponentRequired="${alert.VisualComponentRequired}"`;
  const data = [`<EASData ${audio} ${visual}>`, ...children(elements.parse(alert)), '</EASData>'];
  return [
    `${XML_DECLARATION}<EASMetadata xmlns="${eas}" xmlns:cap="${cap}" xmlns:mps="${mps}">`,
    ...data.map((line) => `  ${line}`),
    '</EASMetadata>\n',
  ].join('\n');
}
