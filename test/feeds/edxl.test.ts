import { expect, test } from 'vitest';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { examine } from '../../src-main/feeds/examine.ts';
import { capXml, freshXml, RULE_CONTEXT, SENT } from '../support/cap.ts';
import { feedStation } from '../support/feed-station.ts';

const OKLAHOMA_CITY = { country: 'US', areas: ['040109'], addresses: ['KXYZ/FM'] };

function envelope(
  {
    status = 'Actual',
    type = 'Report',
    secrecy = 'UNCLASSIFIED AND NOT SENSITIVE',
    more = '',
    own = '',
  },
  xml = capXml(),
) {
  return `<EDXLDistribution xmlns="urn:oasis:names:tc:emergency:EDXL:DE:1.0">
    <distributionID>d-1</distributionID><distributionStatus>${status}</distributionStatus>
    <distributionType>${type}</distributionType>
    <combinedConfidentiality>${secrecy}</combinedConfidentiality>${more}
    <contentObject>${own}<xmlContent><embeddedXMLContent>${xml}</embeddedXMLContent></xmlContent></contentObject>
  </EDXLDistribution>`;
}

async function verdictOn(text, recipient = OKLAHOMA_CITY) {
  const [reading] = readCapDocument(Buffer.from(text)).readings;
  return (await examine(reading, { ruleContext: () => RULE_CONTEXT, recipient })).verdict;
}

const target = (name, value) => `<targetArea><${name}>${value}</${name}></targetArea>`;
const address = (value) =>
  `<explicitAddress><explicitAddressValue>${value}</explicitAddressValue></explicitAddress>`;

test.for([
  {},
  { status: ' actual ', type: 'Update', secrecy: 'Unclassified' },
  { more: target('country', 'us') },
  { more: target('subdivision', 'US-TX') + target('subdivision', 'US-OK') },
  { more: target('locCodeUN', 'USOKC') },
  { more: target('circle', '35.47,-97.52 5') },
  { more: target('circle', '32.78,-96.80 400') },
  { more: target('polygon', '30,-105 40,-105 40,-90 30,-90 30,-105') },
  { more: target('polygon', 'unreadable') },
  { more: address('kxyz/fm') + target('country', 'MX') },
])('an alert in the envelope %j is accepted', async (fields) => {
  expect((await verdictOn(envelope(fields))).result).toBe('accepted');
});

test.for([
  [{ status: 'Exercise' }, /status "Exercise"/],
  [{ status: 'Test' }, /status "Test"/],
  [{ status: '' }, /status ""/],
  [{ type: 'Request' }, /type "Request"/],
  [{ type: 'Cancel' }, /takes a message back/],
  [{ secrecy: 'SECRET' }, /not meant for the public/],
  [{ own: '<confidentiality>Sensitive</confidentiality>' }, /not meant for the public/],
  [{ more: target('country', 'CA') }, /another area/],
  [{ more: target('subdivision', 'US-TX') }, /another area/],
  [{ more: target('circle', '32.78,-96.80 50') }, /another area/],
  [{ more: target('polygon', '36,-96 36.3,-96 36.3,-95.7 36,-96') }, /another area/],
  [{ more: address('WABC') }, /addressed to others/],
])('an alert in the envelope %j is ignored', async ([fields, cause]) => {
  expect(await verdictOn(envelope(fields))).toMatchObject({
    result: 'ignored',
    reason: expect.stringMatching(cause),
  });
});

test('an Actual envelope does not make an exercise real, inside it or around it', async () => {
  const exercise = { status: 'Exercise' };
  for (const text of [
    envelope({}, envelope(exercise)),
    envelope(exercise, envelope({})),
    envelope({}, capXml(exercise)),
  ]) {
    expect((await verdictOn(text)).result).toBe('ignored');
  }
});

test('a Cancel withdraws from an Actual envelope, and not from an exercise', async () => {
  const cancel = capXml({ msgType: 'Cancel', references: `a,b,${SENT}` });
  expect((await verdictOn(envelope({ type: 'Cancel' }, cancel))).lineage.type).toBe('Cancel');
  expect((await verdictOn(envelope({ status: 'Exercise' }, cancel))).lineage).toBeNull();
});

test('a Canadian station goes by its province', async () => {
  const ontario = { country: 'CA', areas: ['3537'], addresses: [] };
  const resultFor = async (code) =>
    (await verdictOn(envelope({ more: target('subdivision', code) }), ontario)).result;
  expect([await resultFor('CA-ON'), await resultFor('CA-QC')]).toEqual(['accepted', 'ignored']);
});

test('a station answers to its edxlAddresses, and logs the distribution', async (context) => {
  const station = feedStation(context, {
    sources: [{ type: 'folder', edxlAddresses: 'eas@kxyz.example' }],
  });
  station.write('inbox/1.xml', envelope({ more: address('other@example.org') }, freshXml()));
  station.write('inbox/2.xml', envelope({ more: address('eas@kxyz.example') }, freshXml()));
  await (await station.start()).logged({ kind: 'queued' });
  expect(station.log({ kind: 'received' })).toMatchObject([
    { result: 'ignored' },
    { result: 'accepted', distribution: 'd-1' },
  ]);
});
