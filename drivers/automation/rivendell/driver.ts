import { z } from 'zod';
import { causeOf, quote } from '../../../src-main/text/words.ts';
import type { Driver } from '../../contract.ts';
import { Exchange } from '../../kit/exchange.ts';
import { ConfirmedHealth } from '../../kit/health.ts';
import { Link } from '../../kit/links/link.ts';
import { commonDeviceSettings, portNumber } from '../../kit/links/settings.ts';
import { breakSettings } from '../breaks.ts';
import { ChangeSender } from '../change-sender.ts';
import { isCommand, LOSS, messageSettings } from '../messages.ts';
import { type Addresses, rivendellConnector } from './connector.ts';
import { simulateRivendell } from './simulator.ts';

/** Rivendell writes each macro to its syslog, so it is not asked more often. */
const PING_MS = 30_000;
const PING = 'TOCSIN PING';
// Rivendell replies only to port 5860, and never to a macro sent to 5859 or one that it cannot
// parse: ripcd/ripcd.cpp, ripcd/local_macros.cpp and rdairplay/local_macros.cpp.
const NO_ECHO_PORT = 5859;
const REPLY_PORT = 5860;
const REFUSED = /-\s*!?$/;

const settings = z.strictObject({
  type: z.literal('rivendell'),
  ...commonDeviceSettings,
  host: z.string().min(1).describe('The name or address of the computer that runs RDAirPlay.'),
  port: portNumber.default(5858).describe('Its port for macros.'),
  localPort: portNumber
    .default(REPLY_PORT)
    .describe("This computer's port, which Rivendell sends to."),
  ...messageSettings({
    waiting: 'LB EAS waiting: {name}!',
    onAir: 'LB EAS on air: {name}!',
    ended: '',
    idle: 'LB!',
  }),
  ...breakSettings,
});

/** Rivendell reads one macro from each datagram. */
function macrosOf(message: string): string[] {
  return message
    .split('!')
    .map((macro) => macro.trim())
    .filter(Boolean)
    .map((macro) => `${macro}!`);
}

/** The ping is answered by ripcd, Rivendell's service, which runs whether or not RDAirPlay does. */
export function pingHealthDetail({ host, port, localPort }: Addresses): string {
  const proof = `ripcd answers at ${host}:${port}. That does not show that RDAirPlay is running.`;
  const blind = `${proof} A refused macro would go unseen, since Rivendell`;
  if (port === NO_ECHO_PORT) return `${blind} replies to none on port ${NO_ECHO_PORT}.`;
  return localPort === REPLY_PORT ? proof : `${blind} replies only to port ${REPLY_PORT}.`;
}

export const rivendell: Driver<typeof settings> = {
  title: 'Rivendell automation (macros)',
  settings,
  simulate: simulateRivendell,
  start(options, context) {
    const { host, port, localPort, breakCommand } = options;
    const health = new ConfirmedHealth(({ state, message }) =>
      context.report({ state, message: state === 'ok' ? pingHealthDetail(options) : message }),
    );
    const exchange = new Exchange<string>();
    let ownAddress = '';
    let isAlive = false;
    let life = 0;

    /** Rivendell does not answer its no-operation macro, so it is asked to send a datagram back. */
    async function ping(): Promise<boolean> {
      if (!link.isOpen) return false;
      const asked = life;
      const macro = Buffer.from(`UO ${ownAddress} ${localPort} ${PING}!`);
      const ask = () => exchange.ask(() => link.write(macro));
      try {
        // One lost datagram is no fault.
        await ask().catch((error) => (asked === life ? ask() : Promise.reject(error)));
      } catch (error) {
        if (asked === life) link.reopen(causeOf(error));
        return false;
      }
      health.answered();
      if (!isAlive) changes.setAlive(true);
      isAlive = true;
      return true;
    }

    const changes: ChangeSender = new ChangeSender(options, context, async (messages) => {
      if (!isAlive || !(await ping())) return false;
      health.answered('macro');
      for (const macro of messages.flatMap(macrosOf)) {
        if (!(await link.write(Buffer.from(macro)))) return false;
      }
      return true;
    });

    function hear(line: string): void {
      if (line === PING) {
        exchange.hear(line);
      } else if (isCommand(line, breakCommand)) {
        changes.breaks.take();
      } else if (REFUSED.test(line)) {
        const message = `Rivendell refused the macro ${quote(line)}, so it may not know of alerts. Check the macro.`;
        health.answered('macro', { state: 'warning', message });
      }
    }

    const link: Link = new Link(
      { type: 'udp', host, port },
      {
        report: health.ofLink,
        capture: context.capture,
        loss: LOSS,
        onOpen: () => void ping(),
        onLine: hear,
        onClose() {
          life++;
          isAlive = false;
          changes.setAlive(false);
        },
      },
      rivendellConnector(options, (address) => {
        ownAddress = address;
      }),
    );
    const pinging = setInterval(ping, PING_MS);

    return {
      apply: (state) => changes.apply(state),
      async test() {
        if (!(await ping())) throw new Error('Its link is down.');
        return `${pingHealthDetail(options)} Rivendell gives the break with: UO ${ownAddress} ${localPort} ${breakCommand}!`;
      },
      async stop() {
        clearInterval(pinging);
        await changes.stop();
        await link.close();
      },
    };
  },
};
