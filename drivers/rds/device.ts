// The RDS core: keeps an encoder showing the alert, and puts it back afterwards.
import { isDeepStrictEqual } from 'node:util';
import { causeOf } from '../../src-main/text/words.ts';
import type { Device, DriverContext } from '../contract.ts';
import { Exchange } from '../kit/exchange.ts';
import { ConfirmedHealth } from '../kit/health.ts';
import { Link } from '../kit/links/link.ts';
import { StateSync } from '../kit/state-sync.ts';
import { Display, type Flags, type RdsState } from './display.ts';
import type { RdsSettings } from './settings.ts';

const TEST_TEXT = 'This is a test of RadioText. There is no emergency.';
const TEST_MS = 15_000;

export interface RdsProtocol {
  /** Leaves only characters that take one byte each. */
  fit(text: string): string;
  flagCommands(flags: Flags): Buffer[];
  /** `isNew` tells receivers to clear their display. */
  textCommands(text: string, isNew: boolean): Buffer[];
  /** For each answer that the bytes complete: null, or why the command was refused. */
  readAnswers(bytes: Buffer): (string | null)[];
}

export function startRds(
  settings: RdsSettings,
  context: DriverContext,
  protocol: RdsProtocol,
): Device {
  const display = new Display(settings, context.station.id, protocol.fit);
  const health = new ConfirmedHealth(context.report);
  const exchange = new Exchange<string | null>();
  let testEndsAt = 0;
  let isStopped = false;

  /** Resolves to why it was refused, if it was. */
  async function deliver(command: Buffer): Promise<string | null> {
    const write = async () => {
      if (!(await link.write(command))) throw new Error('it has stopped taking data');
    };
    return settings.answers ? exchange.ask(write) : write().then(() => null);
  }

  async function send(subject: string, commands: readonly Buffer[]): Promise<void> {
    let refusal: string | null = null;
    for (const command of commands) refusal = (await deliver(command)) ?? refusal;
    if (refusal === null) return health.answered(subject);
    const message = `The encoder refused the ${subject} (${refusal}), so radios may not show alerts. Check its settings.`;
    health.answered(subject, { state: 'fault', message });
  }

  const sync = new StateSync<RdsState>(display.normal, async (known, { flags, text }) => {
    if (!link.isOpen) return false;
    try {
      // Under an AMBER text the flags are left alone, for the station's own traffic news.
      const isAlarm = !isDeepStrictEqual(flags, display.normal.flags);
      if (isAlarm || !isDeepStrictEqual(known?.flags, flags))
        await send('flags', protocol.flagCommands(flags));
      await send('text', protocol.textCommands(text, known?.text !== text));
      return true;
    } catch (error) {
      link.reopen(causeOf(error));
      return false;
    }
  });

  const link = new Link(settings.link, {
    report: health.ofLink,
    capture: context.capture,
    loss: 'Radios will not show alerts, or will go on showing the last.',
    onOpen: () => sync.forget(),
    onData(bytes) {
      for (const answer of protocol.readAnswers(bytes)) exchange.hear(answer);
    },
  });

  const testing = { ...display.normal, text: TEST_TEXT };
  let showing = display.normal;

  return {
    apply(state) {
      if (isStopped) return;
      showing = display.at(context.now(), state);
      sync.want(showing === display.normal && context.now() < testEndsAt ? testing : showing);
    },
    async test() {
      if (showing !== display.normal)
        throw new Error('It is showing an alert. Test it afterwards.');
      testEndsAt = context.now() + TEST_MS;
      sync.want(testing);
      await sync.settled();
      if (!link.isOpen || !health.isProven) throw new Error('Its link is down.');
      return `For ${TEST_MS / 1000} seconds, radios should show: ${TEST_TEXT}`;
    },
    async stop() {
      isStopped = true;
      sync.want(display.normal);
      await sync.settled();
      await link.close();
    },
  };
}
