import { expect, test } from 'vitest';
import { parseHeader } from '../../src-main/same/header.ts';
import { endecAlert } from '../../src-main/translate/endec.ts';
import { MINUTE, RULE_CONTEXT, verdictOn } from '../support/cap.ts';
import { Desk } from './desk.ts';

const TORNADO = { ...verdictOn().alert.header, station: 'SAGE    ' };
const OTHER = parseHeader('ZCZC-WXR-SVR-040109+0030-1401956-SAGE    -').header;

const beside = () => new Desk([{ mode: 'auto' }], { besideEndec: true });
const kinds = (desk, id) => desk.entries(id).map(({ kind }) => kind);
const handed = (desk) =>
  desk.effects.filter(({ type }) => type === 'endec-hand').map(({ item }) => item.id);

function sends(
  desk,
  id,
  { header = TORNADO, text = null, marksEnd = true, confirms = false } = {},
) {
  const alert = endecAlert({ header, text }, RULE_CONTEXT, desk.now);
  desk.do({ type: 'endec-sending', id, source: 'Sage', alert, text, marksEnd, confirms });
}

test('beside an ENDEC nothing airs or is handed over by itself, whatever its duty', () => {
  const desk = beside();
  desk.do({ type: 'unattended', on: true });
  for (const event of ['EAN', 'NPT', 'RMT', 'TOR']) desk.receive({ event });
  desk.wait(120 * MINUTE);
  expect([desk.played, handed(desk), desk.outcome(1)]).toEqual([[], [], 'expired']);
});

test('what the ENDEC sends settles our copy, lends its words to the crawl, and is a duplicate after', () => {
  const desk = beside();
  const ours = desk.receive();
  sends(desk, 50);
  expect(desk.state.air.onAir.item.alert.texts[0].text).toContain('Take cover.');
  desk.do({ type: 'endec-ended' });
  const late = desk.receive();
  expect([desk.outcome(ours), desk.outcome(late)]).toEqual(['duplicate', 'duplicate']);
  expect(kinds(desk, 50)).toEqual(['received', 'air-start', 'air-end']);
});

test('a crawl with no header settles only the copy whose whole text it has', () => {
  const desk = beside();
  const [same, other] = [desk.receive(), desk.receive({ event: 'SVR' })];
  sends(desk, 50, { header: null, text: verdictOn().alert.texts[0].text.toUpperCase() });
  expect([desk.outcome(same), desk.outcome(other)]).toEqual(['duplicate', null]);
  expect(desk.entries(50).map(({ header }) => header)).toEqual([undefined, undefined]);
});

test('three ports that tell of one activation log it once', () => {
  const desk = beside();
  sends(desk, 50, { header: null, text: 'A tornado.', marksEnd: false });
  sends(desk, 51);
  sends(desk, 52, { text: 'A tornado.', marksEnd: false });
  desk.do({ type: 'endec-ended' });
  sends(desk, 53, { marksEnd: false });
  expect([50, 51, 52, 53].map((id) => desk.outcome(id))).toEqual(['air-end', null, null, null]);
  expect(desk.entries(50).at(-1).header).toMatch(/^ZCZC-WXR-TOR/);
});

test('an activation whose end never comes is closed in the log, and says so', () => {
  const desk = beside();
  sends(desk, 50);
  desk.wait(4 * MINUTE);
  expect(desk.entries(50).at(-1).reason).toMatch(/no end-of-message/);
});

test('a command is never given again after a restart', () => {
  const desk = beside();
  const id = desk.receive();
  desk.press('send', id);
  desk.crash();
  desk.wait(10 * MINUTE);
  expect(handed(desk)).toEqual([id]);
  expect(desk.entries(id).at(-1)).toMatchObject({ kind: 'held', result: 'unconfirmed' });
});

test('a National Emergency Message that is sent waits for neither the unit nor a command', () => {
  const desk = beside();
  const [first, national] = [desk.receive(), desk.receive({ event: 'EAN' })];
  desk.press('send', first);
  sends(desk, 50, { header: OTHER });
  desk.press('send', national);
  expect(handed(desk)).toEqual([first, national]);
});

test('an alert that follows an abort is an activation of its own', () => {
  const desk = beside();
  sends(desk, 50, { header: null, text: 'A mistake.', marksEnd: false });
  desk.press('abort', 50);
  sends(desk, 51);
  expect([desk.entries(50).at(-1).result, desk.onAir]).toEqual(['aborted', 51]);
});
