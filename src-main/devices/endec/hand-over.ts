// Gives the ENDEC an alert that a person sent, once, and waits for its header to come back.
import type { EndecControl } from '../../../drivers/contract.ts';
import { CHECK_THE_UNIT } from '../../queue/endec.ts';
import type { Item } from '../../queue/item.ts';
import { duplicateKey, formatHeader, type SameHeader } from '../../same/header.ts';
import { causeOf } from '../../text/words.ts';
import type { Alert } from '../../translate/alert.ts';
import { deviceAlert } from '../state.ts';
import type { EndecContacts } from './contacts.ts';
import { confirmMs, type EndecParts, isWeeklyTest, raiseFault, type Sending } from './parts.ts';

const NO_WAY =
  'The ENDEC airs at this station, and no device can pass this on. Send it from the unit.';

interface Handing {
  readonly item: Item;
  /** Null until the first command goes out. */
  control: EndecControl | null;
  /** It was aborted, or something else needs the unit. */
  isHushed?: boolean;
  timer?: NodeJS.Timeout;
}

function placesOf({ locations }: SameHeader): string {
  return [...new Set(locations)].sort().join();
}

function isAnswer(sending: Sending, ours: SameHeader, keepsHeader: boolean): boolean {
  const { header } = sending;
  if (keepsHeader) return header !== null && duplicateKey(header) === duplicateKey(ours);
  // A unit makes its weekly test for places of its own.
  if (ours.event === 'RWT') return isWeeklyTest(sending);
  return header?.event === ours.event && placesOf(header) === placesOf(ours);
}

export class HandOver {
  readonly #parts: EndecParts;
  readonly #contacts: EndecContacts;
  #handing: Handing | null = null;
  /** It may be confirmed already, and its voice not yet over. */
  #underWay: Handing | null = null;
  #work = Promise.resolve();
  #isSpeaking = false;

  constructor(parts: EndecParts, contacts: EndecContacts) {
    this.#parts = parts;
    this.#contacts = contacts;
  }

  /** Tocsin's voice is going to the unit now. */
  get isSpeaking(): boolean {
    return this.#isSpeaking;
  }

  /** The first device that can take it, or else why none can. */
  controlFor(alert: Alert): EndecControl | string {
    const controls = [...this.#parts.devices.values()].flatMap(({ device }) => device.endec ?? []);
    const isOwnWeeklyTest = alert.origin === 'desk' && alert.header?.event === 'RWT';
    if (isOwnWeeklyTest && this.#contacts.wired.includes('weekly-test'))
      controls.unshift(this.#weeklyTestContact());
    const refusals = controls.map((control) => this.#refusalOf(control, alert));
    return controls[refusals.indexOf(null)] ?? refusals[0] ?? NO_WAY;
  }

  hand(item: Item): void {
    const handing: Handing = { item, control: null };
    this.#drop();
    this.hush();
    this.#handing = handing;
    this.#work = this.#work.then(() => this.#carryOut(handing));
  }

  /** Whether the unit is sending what it was handed. */
  see(sending: Sending): boolean {
    const handing = this.#handing;
    const ours = handing?.item.alert.header;
    if (!handing?.control || !ours) return false;
    const { keepsHeader } = handing.control;
    if (isAnswer(sending, ours, keepsHeader)) {
      this.#drop();
      return true;
    }
    if (!keepsHeader && sending.header?.originator === 'EAS') {
      const sent = formatHeader(sending.header);
      this.#fail(
        handing,
        `The ENDEC was told to send ${ours.event}, and sent ${sent} instead. Check the event numbers and location keys in the settings.`,
      );
    }
    return false;
  }

  hush(): void {
    if (this.#underWay) this.#underWay.isHushed = true;
    if (this.#isSpeaking) this.#parts.runner.stopVoice();
  }

  /** Resolves when what was begun on the unit has been closed. */
  async stop(): Promise<void> {
    const { runner } = this.#parts;
    this.#drop();
    this.hush();
    if (runner.state.air.handed !== undefined) {
      const reason = `The devices were changed before the ENDEC confirmed it. ${CHECK_THE_UNIT}`;
      runner.dispatch({ type: 'endec-failed', reason });
    }
    await this.#work;
  }

  #weeklyTestContact(): EndecControl {
    return {
      keepsHeader: false,
      takesVoice: false,
      refusal: () => this.#contacts.refusal('weekly-test'),
      originate: async () => this.#contacts.close('weekly-test'),
    };
  }

  #refusalOf(control: EndecControl, alert: Alert): string | null {
    const needsVoice = control.takesVoice && alert.audio.voices.length > 0;
    if (needsVoice && !this.#parts.runner.state.outputReady)
      return 'The audio output has a fault, so the ENDEC would get no voice.';
    return control.refusal(deviceAlert({ id: 0, alert }));
  }

  async #carryOut(handing: Handing): Promise<void> {
    const { item } = handing;
    try {
      this.#checkWanted(handing);
      const control = this.controlFor(item.alert);
      if (typeof control === 'string') return this.#fail(handing, control);
      handing.control = control;
      this.#underWay = handing;
      await control.originate(deviceAlert(item), () => this.#speak(handing));
    } catch (error) {
      return this.#fail(handing, `It could not be handed to the ENDEC: ${causeOf(error)}.`);
    }
    if (this.#handing !== handing) return;
    const ms = confirmMs(this.#parts);
    const silence =
      ms === null
        ? "No device reads the ENDEC's feed, so no header can come back."
        : `No header came back from the ENDEC within ${ms / 1000} s.`;
    handing.timer = setTimeout(() => this.#fail(handing, silence), ms ?? 0);
  }

  #isWaiting({ item }: Handing): boolean {
    return this.#parts.runner.state.waiting.get(item.id) !== undefined;
  }

  /** The unit may have aired it by itself meanwhile, or its sender withdrawn it. */
  #checkWanted(handing: Handing): void {
    const { air } = this.#parts.runner.state;
    if (this.#handing !== handing || air.handed !== handing.item.id || !this.#isWaiting(handing))
      throw new Error('it no longer waits');
  }

  async #speak(handing: Handing): Promise<void> {
    const { runner, writer } = this.#parts;
    const { item } = handing;
    // A unit that already has the header may be relaying it, so the voice must follow.
    if (handing.isHushed) throw new Error('it was stopped');
    if (item.alert.audio.voices.length === 0) return;
    this.#isSpeaking = true;
    const { result, reason, notes, audio, audioHash } = await runner.playVoice(item);
    this.#isSpeaking = false;
    const outcome = result === 'aired' ? 'was played to the ENDEC' : 'to the ENDEC was cut short';
    writer.append({
      kind: 'note',
      message: item.id,
      reason: [`Its voice ${outcome}.`, reason, ...notes].filter(Boolean).join(' '),
      audio: audio ?? undefined,
      audioHash,
    });
    if (result === 'failed' && this.#handing !== handing)
      raiseFault(
        this.#parts,
        'The audio output failed, so the ENDEC aired only part of the voice.',
      );
    if (result !== 'aired') throw new Error('its voice was cut short');
    this.#checkWanted(handing);
  }

  #fail(handing: Handing, cause: string): void {
    if (this.#handing !== handing) return;
    const { runner } = this.#parts;
    const reason = `${cause} ${CHECK_THE_UNIT}`;
    const wasSent = handing.timer !== undefined;
    this.#drop();
    if (wasSent || this.#isWaiting(handing))
      raiseFault(this.#parts, `${handing.item.alert.eventName}: ${reason}`);
    runner.dispatch({ type: 'endec-failed', reason });
  }

  #drop(): void {
    clearTimeout(this.#handing?.timer);
    this.#handing = null;
  }
}
