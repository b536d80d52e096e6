import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { IDLE } from '../../drivers/contract.ts';
import { encodeClear, encodePage, signPages } from '../../drivers/displays/alpha-sign/codec.ts';
import { alphaSign } from '../../drivers/displays/alpha-sign/driver.ts';
import { casparCg } from '../../drivers/displays/casparcg/driver.ts';
import { Rotation } from '../../drivers/displays/rotation.ts';
import { fillTemplate } from '../../drivers/displays/template-cg/codec.ts';
import { templateCg } from '../../drivers/displays/template-cg/driver.ts';
import { deviceSettings } from '../../drivers/registry.ts';
import { cable, drive, freePort, onAirState, simulated } from '../support/devices.ts';

const saying = (id, ...texts) =>
  onAirState({}, { id, texts: texts.map((text) => ({ language: 'en-US', text })) });

/** Each text is a page of one second. */
function rotating(context) {
  vi.useFakeTimers();
  context.onTestFinished(() => vi.useRealTimers());
  const shown = [];
  const rotation = new Rotation(
    ({ texts }) => texts.map(({ text }) => ({ text, ms: 1000 })),
    (page) => shown.push(page?.text ?? 'clear'),
  );
  const play = (state, seconds) => {
    rotation.apply(state);
    vi.advanceTimersByTime(seconds * 1000);
  };
  return { play, shown: () => shown.join(' ') };
}

test('every language is shown in full, though the audio ends first', (context) => {
  const { play, shown } = rotating(context);
  play(saying(1, 'en', 'es'), 0.1);
  play(IDLE, 10);
  expect(shown()).toBe('en es clear');
});

test('a crawl repeats while its alert airs, and an abort takes it down at once', (context) => {
  const { play, shown } = rotating(context);
  const state = saying(1, 'en', 'es');
  play(state, 2.5);
  play({ ...state, onAir: { ...state.onAir, stopping: true } }, 0);
  expect(shown()).toBe('en es en clear');
});

test.for([
  ['finished afterwards', [{ id: 1 }], 'en es next es clear'],
  ['dropped if it was withdrawn', [], 'en es next clear'],
])('a crawl that the next alert interrupts is %s', ([, inForce, expected], context) => {
  const { play, shown } = rotating(context);
  play(saying(1, 'en', 'es'), 1.5);
  play(saying(2, 'next'), 0.5);
  play({ ...IDLE, inForce }, 10);
  expect(shown()).toBe(expected);
});

test("an Alpha packet writes the sign's priority file, and an empty one clears it", () => {
  expect(encodePage('00', 'warning', 'Hi').toString()).toBe(
    '\0\0\0\0\0\x01Z00\x02A0\x1B a\x1C1Hi\x04',
  );
  expect(encodeClear('0a').toString()).toBe('\0\0\0\0\0\x01Z0A\x02A0\x04');
});

test('any text fits the priority file, and brings no control code into a sign or a template', () => {
  const unit = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom('"', '\\', '\x04', ']!', '_01', ' ', 'w'.repeat(70), '{event}'),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      for (const page of signPages(text)) expect(page).toMatch(/^[ -Z\\^`-~]{1,120}$/);
      const filled = fillTemplate(
        '\x02"{text}"\r',
        { text, event: '\r' },
        { charset: 'ascii', reserved: '\\' },
      );
      expect(filled.toString('latin1').slice(1)).toMatch(/^"[ !#-[\]-~]*"\r$/);
    }),
  );
  const long = 'Take cover in a basement now. '.repeat(60).trim();
  expect(signPages(long).join(' ')).toBe(long);
});

test('a template with a field that does not exist is refused by name', () => {
  const link = { type: 'tcp', host: '127.0.0.1', port: 1 };
  const { error } = deviceSettings.safeParse({ type: 'template-cg', link, show: '{txt}' });
  expect(error.issues).toMatchObject([
    { path: ['show'], message: expect.stringContaining('{text}') },
  ]);
});

test.concurrent('a sign whose cable is pulled gets its page again, and is given back at the stop', async (context) => {
  const { near, far, unplug, plugIn } = await cable(context, 'serial');
  const { says, lines } = simulated(context, alphaSign, far);
  const { device, becomes } = drive(context, {
    type: 'alpha-sign',
    link: near,
    charactersPerSecond: 2,
  });
  await Promise.all([becomes('ok'), says(/Connected/)]);
  device.apply(saying(1, 'Évacuez'));
  await says(/Sign 00 \(red\): Evacuez/);
  await unplug();
  await becomes('fault');
  await plugIn(() => says(/Connected/, 2));
  await says(/Evacuez/, 2);
  await device.stop();
  await context.expect.poll(() => lines.at(-1), { timeout: 30_000 }).toMatch(/its own messages/);
});

test.concurrent.for(['serial', 'tcp'])(
  'over %s, a template shows each language and then clears',
  async (type, context) => {
    const { near, far } = await cable(context, type);
    const { says, lines } = simulated(context, templateCg, far);
    const template = { show: '\x02{event}|{text}|\r', clear: 'OFF\r', charactersPerSecond: 40 };
    const { device, becomes } = drive(context, { type: 'template-cg', link: near, ...template });
    await Promise.all([becomes('ok'), says(/Connected/)]);
    device.apply(saying(1, 'a|b', 'dos'));
    device.apply(IDLE);
    await context.expect
      .poll(() => lines.join('').replaceAll('Received: ', ''), { timeout: 30_000 })
      .toContain('<02>TOR|a b|<0D><02>TOR|dos|<0D>OFF<0D>');
  },
);

test.concurrent('CasparCG plays the page, and is told again if playout has cleared it', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  const { simulator, says } = simulated(context, casparCg, far);
  const page = { port: await freePort() };
  const { device, becomes } = drive(context, { type: 'casparcg', port: near.port, page });
  context.expect(await says(/PLAY/)).toBe(`PLAY 1-900 [html] http://127.0.0.1:${page.port}/`);
  await becomes('ok');
  simulator.command('clear');
  device.apply(saying(1, 'Take cover'));
  await says(/PLAY/, 2);
  await says(/white on scarlet\): Take cover/);
  await device.stop();
  await says(/^CLEAR 1-900$/);
});

test.concurrent("CasparCG's refusal is a fault in its own words", async (context) => {
  const { near, far } = await cable(context, 'tcp');
  const { says } = simulated(context, casparCg, far);
  const page = { port: await freePort() };
  const { told } = drive(context, { type: 'casparcg', port: near.port, channel: 2, page });
  await says(/PLAY 2-900/);
  await context.expect
    .poll(() => told.health.at(-1).message, { timeout: 30_000 })
    .toMatch(/401 PLAY ERROR/);
});
