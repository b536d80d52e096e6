// A video server with one clip, which exists while an alert waits. Playing it gives the break.
import type { Breaks } from '../breaks.ts';
import {
  ACK,
  answerTo,
  COMMAND,
  commandOf,
  idFor,
  idIn,
  type Message,
  NAK,
  NAK_CAUSE,
  PORT_STATE,
  timecode,
} from './codec.ts';

const [ID_ADDED, ID_DELETED] = [0x02, 0x04];
/** Bits of the port's three error bytes, the first byte highest. */
const [NOT_SUPPORTED, ID_NOT_FOUND, NOT_CUED] = [0x80_00_00, 0x00_02_00, 0x00_00_01];
/** The maker and a colon, in at most 16 bytes. */
const DEVICE_TYPE = [...Buffer.from('Tocsin:EAS')];
const TIME_REMAINING = 0;

export interface Clip {
  readonly clipId: string;
  readonly clipSeconds: number;
}

/** A status answer: the map of the groups that it holds, then those groups. */
function chosenGroups(asked: number, groups: readonly (readonly number[])[]): number[] {
  const map = asked & ((1 << groups.length) - 1);
  return [map, ...groups.filter((_, bit) => map & (1 << bit)).flat()];
}

export class ClipServer {
  readonly #clip: Clip;
  readonly #breaks: Breaks;
  readonly #now: () => number;
  #port = 1;
  #isCued = false;
  #playedAt: number | null = null;
  #isStill = false;
  #wasListed = false;
  #existed = false;
  /** The list of changes that has the clip, until that list is read. */
  #changeList: number | null = null;
  #errors = 0;

  constructor(clip: Clip, breaks: Breaks, now: () => number) {
    this.#clip = clip;
    this.#breaks = breaks;
    this.#now = now;
  }

  /** Call when the alerts change. A cue never outlives its alert, to start a later one. */
  refresh(): void {
    if (!this.#exists) this.#isCued = false;
    if (this.#exists !== this.#existed)
      this.#changeList = this.#exists ? COMMAND.idsAdded : COMMAND.idsDeleted;
    this.#existed = this.#exists;
    if (this.#breaks.status.phase !== 'on-air' && !this.#breaks.isInBreak) this.#playedAt = null;
  }

  answer(message: Message | null): Buffer {
    if (!message) return Buffer.of(NAK, NAK_CAUSE.checksum);
    const data = this.#sense(message);
    if (data) return answerTo(message, data);
    return this.#obey(message) ? Buffer.of(ACK) : Buffer.of(NAK, NAK_CAUSE.undefined);
  }

  get #exists(): boolean {
    return this.#breaks.status.phase !== 'idle';
  }

  get #state(): number {
    if (this.#playedAt !== null) return this.#isStill ? PORT_STATE.still : PORT_STATE.playing;
    return this.#isCued ? PORT_STATE.cued : PORT_STATE.idle;
  }

  #names(message: Message): boolean {
    return this.#exists && idIn(message).toUpperCase() === this.#clip.clipId.toUpperCase();
  }

  #obey(message: Message): boolean {
    switch (commandOf(message)) {
      case COMMAND.cue:
      case COMMAND.cueWithData:
        this.#isCued = this.#names(message);
        if (!this.#isCued) this.#errors |= ID_NOT_FOUND;
        return true;
      case COMMAND.play:
        if (!this.#isCued) return this.#pause(false);
        this.#isCued = false;
        this.#isStill = false;
        this.#playedAt = this.#now();
        this.#breaks.take();
        return true;
      case COMMAND.still:
        return this.#pause(true);
      case COMMAND.continue:
        return this.#pause(false);
      case COMMAND.step:
      case COMMAND.jog:
      case COMMAND.variPlay:
        this.#errors |= NOT_SUPPORTED;
        return true;
      // Automation stops a clip when its listed time is up. That must never cut an alert short.
      case COMMAND.stop:
      case COMMAND.closePort:
        this.#isCued = false;
        this.#playedAt = null;
        return true;
      case COMMAND.selectPort:
        this.#port = message.data[0] ?? this.#port;
        return true;
      case COMMAND.localDisable:
      case COMMAND.localEnable:
      case COMMAND.protect:
      case COMMAND.unprotect:
      case COMMAND.sortMode:
        return true;
      default:
        return false;
    }
  }

  /** Only the port's state changes: an alert cannot be paused, and only Play starts one. */
  #pause(isStill: boolean): true {
    if (this.#state === PORT_STATE.idle) this.#errors |= NOT_CUED;
    this.#isStill = isStill;
    return true;
  }

  #sense(message: Message): number[] | null {
    const { clipId, clipSeconds } = this.#clip;
    const [asked = 0] = message.data;
    switch (commandOf(message)) {
      case COMMAND.openPort:
        return [1];
      case COMMAND.portStatus:
        return this.#portStatus(asked);
      case COMMAND.systemStatus:
        return chosenGroups(asked, [timecode(0), [0, Number(this.#exists)], [0]]);
      case COMMAND.position: {
        const played = Math.min(
          clipSeconds,
          (this.#now() - (this.#playedAt ?? this.#now())) / 1000,
        );
        return [asked, ...timecode(asked === TIME_REMAINING ? clipSeconds - played : played)];
      }
      case COMMAND.activeId:
        return this.#state === PORT_STATE.idle ? [0] : [1, ...idFor(message, clipId)];
      case COMMAND.listIds:
        return [0, 0, ...(this.#exists ? idFor(message, clipId) : [])];
      case COMMAND.idsAdded:
      case COMMAND.idsDeleted:
        if (this.#changeList !== commandOf(message)) return [0, 0];
        this.#changeList = null;
        return [0, 0, ...idFor(message, clipId)];
      case COMMAND.deviceType:
        return DEVICE_TYPE;
      case COMMAND.nextIds:
        return [0, 0];
      case COMMAND.idSize:
        return timecode(this.#names(message) ? clipSeconds : 0);
      case COMMAND.idRequest:
        return [Number(this.#names(message)), 0];
      default:
        return null;
    }
  }

  /** Reading the news of the clip, or the errors, clears them. */
  #portStatus(asked: number): number[] {
    const change = this.#exists ? ID_ADDED : ID_DELETED;
    const news = this.#exists === this.#wasListed ? 0 : change;
    const errors = [16, 8, 0].map((shift) => (this.#errors >> shift) & 0xff);
    if (asked & 0b010) this.#wasListed = this.#exists;
    if (asked & 0b100) this.#errors = 0;
    return chosenGroups(asked, [[this.#state, this.#port], [news], errors, [0]]);
  }
}
