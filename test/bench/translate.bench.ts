// From bytes to header and text, beside two XML parsers that do nothing but parse the same bytes.
import { DOMParser } from '@xmldom/xmldom';
import { SaxesParser } from 'saxes';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { formatHeader } from '../../src-main/same/header.ts';
import { judge } from '../../src-main/translate/judge.ts';
import { capTime, capXml, RULE_CONTEXT } from '../support/cap.ts';
import { percentile, printTable } from './figures.ts';

const ruleContext = { ...RULE_CONTEXT, timeZone: 'America/Chicago', areas: ['040109'] };
const sentence =
  'At 254 PM CDT...a confirmed tornado was near Newcastle...moving east at 20 MPH.\n';
const message = (index, sentences) =>
  Buffer.from(
    capXml({
      identifier: `bench-${index}`,
      sent: capTime(Date.UTC(2026, 4, 20) + index * 61_000),
      senderName: 'NWS Norman OK',
      description: sentence.repeat(sentences),
      instruction: 'Take cover now! Move to a basement or an inner room on the lowest floor.',
      locations: ['040109', '040027', '040087', '040051'],
      parameters: ['NWEM', 'CMAS'].map((channel) => ['BLOCKCHANNEL', channel]),
    }),
  );

const CONTENDERS = {
  'Tocsin: read, judge, header and text': (bytes) => {
    const { alert } = judge(readCapDocument(bytes).readings[0], ruleContext);
    return formatHeader(alert.header) + alert.texts[0].text;
  },
  'saxes: parse only': (bytes) => new SaxesParser({ xmlns: true }).write(bytes.toString()).close(),
  'xmldom: parse only': (bytes) => new DOMParser().parseFromString(bytes.toString(), 'text/xml'),
};

function perSecond(work, messages) {
  const rounds = Array.from({ length: 5 }, () => {
    const start = performance.now();
    for (const bytes of messages) work(bytes);
    return (messages.length * 1000) / (performance.now() - start);
  });
  return Math.round(percentile(rounds, 0.5));
}

const sets = [
  [2000, 12],
  [300, 300],
].map(([count, sentences]) =>
  Array.from({ length: count }, (_, index) => message(index, sentences)),
);
printTable([
  ['Messages a second', ...sets.map(([first]) => `${(first.length / 1000).toFixed(1)} KB each`)],
  ...Object.entries(CONTENDERS).map(([name, work]) => [
    name,
    ...sets.map((set) => perSecond(work, set)),
  ]),
]);
