// Commands a TFT 911 through its remote port, which never answers.
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { DeviceAlert, DriverContext, EndecControl } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { linkSettings } from '../../kit/links/settings.ts';
import { command, EVENT_ORDER, originationFor, STOP } from './codec.ts';

const locationKey = z.strictObject({
  key: z.int().min(1).max(9).describe("The key's number on the unit's front panel."),
  locations: z
    .array(z.string().regex(/^\d{6}$/, 'should be six digits'))
    .min(1)
    .describe('The SAME location codes that the unit has under that key.'),
});

export const remoteSettings = z.strictObject({
  link: linkSettings,
  pin: z
    .string()
    .regex(/^\d{1,8}$/, 'should be digits')
    .default('911')
    .describe("The unit's PIN."),
  keys: z.array(locationKey).default([]).describe("The unit's location keys."),
  events: z
    .array(z.string().regex(/^[A-Z]{3}$/, 'should be an event code such as "TOR"'))
    .default(EVENT_ORDER)
    .describe("Event codes in the order of the unit's numbers, from 1."),
  voice: z
    .enum(['tocsin', 'recorded', 'none'])
    .default('tocsin')
    .describe("Record Tocsin's voice first, air the unit's stored announcement, or air no voice."),
  weeklyTestTone: z.boolean().default(false).describe('Weekly tests have the attention signal.'),
  pauseMs: z.int().min(0).max(5000).default(500).describe('The pause after each command.'),
});

export class Remote implements EndecControl {
  readonly keepsHeader = false;
  readonly takesVoice: boolean;
  readonly #unit: z.output<typeof remoteSettings>;
  readonly #now: () => number;
  readonly #link: Link;
  #openings = 0;
  /** The unit may be recording, or waiting for the rest of an origination. */
  #owesStop = false;

  constructor(
    unit: z.output<typeof remoteSettings>,
    { report, capture, now }: Pick<DriverContext, 'report' | 'capture' | 'now'>,
  ) {
    this.#unit = unit;
    this.#now = now;
    this.takesVoice = unit.voice === 'tocsin';
    this.#link = new Link(unit.link, {
      report,
      capture,
      loss: 'The ENDEC cannot be commanded.',
      onOpen: () => {
        this.#openings++;
        if (this.#owesStop) void this.#stopUnit();
      },
    });
  }

  refusal(alert: DeviceAlert): string | null {
    const origination = this.#originationFor(alert);
    if ('refusal' in origination) return origination.refusal;
    return this.#link.isOpen ? null : "The link to the ENDEC's remote port is down.";
  }

  async originate(alert: DeviceAlert, playVoice: () => Promise<void>): Promise<void> {
    const opening = this.#openings;
    try {
      if (this.takesVoice && alert.event !== 'RWT') {
        await this.#send([command(this.#unit, 'record')], opening);
        await playVoice();
        await this.#send([STOP], opening);
      }
      const origination = this.#originationFor(alert);
      if ('refusal' in origination) throw new Error(origination.refusal);
      await this.#send(origination.commands, opening);
    } catch (error) {
      await this.#stopUnit();
      await sleep(this.#unit.pauseMs);
      throw error;
    }
  }

  abort(): Promise<boolean> {
    return this.#send([STOP, command(this.#unit, 'endOfMessage')], this.#openings).then(
      () => true,
      () => false,
    );
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  #originationFor({ header, expiresAt }: DeviceAlert) {
    if (!header) return { refusal: 'A TFT 911 takes only alerts that have a SAME header.' };
    return originationFor(this.#unit, header, expiresAt - this.#now());
  }

  /** A link that was lost in between may have lost a command, so the rest must not follow. */
  async #send(commands: readonly string[], opening: number): Promise<void> {
    for (const each of commands) {
      const isSent = opening === this.#openings && (await this.#link.write(Buffer.from(each)));
      if (!isSent) throw new Error('its link went down');
      await sleep(this.#unit.pauseMs);
    }
  }

  async #stopUnit(): Promise<void> {
    this.#owesStop = !(await this.#link.write(Buffer.from(STOP)));
  }
}
