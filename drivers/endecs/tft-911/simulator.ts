// A TFT 911 with PIN 911. The link that it is started on is its data port.
import { durationField } from '../../../src-main/same/header.ts';
import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { linkSettings } from '../../kit/links/settings.ts';
import { encodeEnd, encodeHeaders } from '../codec/bursts.ts';
import { SimulatedUnit, UNIT_COMMANDS } from '../simulated-unit.ts';
import { command, EVENT_ORDER, STOP } from './codec.ts';

const UNIT = { pin: '911' };
const KEYS: Readonly<Record<string, string>> = { 1: '040109', 2: '040027', 3: '040017' };
const MAX_COMMAND_LENGTH = 32;

export const simulateTft: Driver['simulate'] = (settings, say) => {
  const data = new Link(settings, { onOpen: () => say('Data port connected') });
  const unit = new SimulatedUnit(
    {
      heard: (header) => void data.write(Buffer.concat([encodeHeaders(header, ''), encodeEnd('')])),
      sending: (header) => void data.write(encodeHeaders(header, '')),
      ended: () => void data.write(encodeEnd('')),
    },
    say,
  );
  /** The event, keys and duration of an origination, as they come. */
  let answers: string[] | null = null;

  function originate([event, keys = '', quarters]: readonly string[]): void {
    const places = [...keys].map((key) => KEYS[key] ?? key);
    const duration = durationField(Number(quarters) * 15 * 60_000);
    if (!unit.originate(EVENT_ORDER[Number(event) - 1] ?? '', places, duration))
      say('No such event or location key');
  }

  function obey(given: string): void {
    const is = (...names: Parameters<typeof command>[1][]) =>
      names.some((name) => given === command(UNIT, name));
    say(`Command ${given}`);
    if (given === STOP) {
      answers = null;
    } else if (answers) {
      if (answers.push(given.slice(1, -1)) < 3) return;
      originate(answers);
      answers = null;
    } else if (is('originateSilent', 'originateRecorded')) {
      answers = [];
    } else if (is('weeklyTest', 'weeklyTestWithTone')) {
      unit.originate('RWT');
    } else if (is('endOfMessage')) {
      unit.end();
    } else {
      say(is('record') ? 'Recording the announcement' : 'Wrong PIN, or no such command');
    }
  }

  let remote: Link | undefined;
  function openRemote(where: string): boolean {
    const link = linkSettings.safeParse(
      /^\d+$/.test(where)
        ? { type: 'tcp-server', port: Number(where) }
        : { type: 'serial', path: where },
    );
    if (remote || !link.success) return false;
    let unread = '';
    remote = new Link(link.data, {
      onOpen: () => say('Remote port connected'),
      onData(bytes) {
        const commands = (unread + bytes.toString('latin1')).split('#');
        unread = commands.pop()?.slice(-MAX_COMMAND_LENGTH) ?? '';
        for (const each of commands) obey(`${each}#`);
      },
    });
    return true;
  }

  return {
    help: `remote PORT|PATH, ${UNIT_COMMANDS}`,
    command(line) {
      const where = /^remote\s+(.+)/i.exec(line)?.[1];
      return where ? openRemote(where) : unit.command(line);
    },
    async stop() {
      unit.end();
      await Promise.all([data.close(), remote?.close()]);
    },
  };
};
