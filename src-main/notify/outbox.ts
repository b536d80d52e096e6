// The channels of the settings, each with its own place in the log.
import { StoredMap } from '../log/stored-map.ts';
import { ChannelSender, type ChannelView } from './channel-sender.ts';
import { CHANNEL_PREFIX, noticeOf, testNotice } from './notice.ts';
import type { NotifierParts } from './parts.ts';
import { type ChannelSettings, channelName } from './settings.ts';

/** For what is on its way, such as the notice that the station is shutting down. */
const GRACE_MS = 1500;

interface Place {
  readonly type: ChannelSettings['type'];
  readonly seq: number;
}

export class Outbox {
  readonly #parts: NotifierParts;
  readonly #senders: ChannelSender[];
  #isLogFailing = false;
  readonly #wake = () => {
    for (const sender of this.#senders) sender.wake();
  };

  /** A channel that is new is told what was logged after `newFrom`. */
  constructor(parts: NotifierParts, newFrom: number) {
    this.#parts = parts;
    const channels = parts.settings().notifications;
    const places = new StoredMap<Place>('notifications', parts);
    const names = channels.map(channelName);
    const gone = [...places].filter(([name]) => !names.includes(name));
    for (const [name] of gone) places.store(name, null);

    /** A channel that was only renamed keeps what waits for it. */
    function inherit(type: Place['type']): Place | undefined {
      const index = gone.findIndex(([, place]) => place.type === type);
      return index < 0 ? undefined : gone.splice(index, 1)[0]?.[1];
    }
    this.#senders = channels.map((settings) => {
      const [name, { type }] = [channelName(settings), settings];
      const { seq } = places.get(name) ?? inherit(type) ?? { seq: newFrom };
      const save = (reached: number) => places.store(name, { type, seq: reached });
      if (!places.has(name)) save(seq);
      return new ChannelSender(settings, parts, { seq, save });
    });
    parts.events.on('logged', this.#wake);
    parts.events.on('change', this.#watchLog);
    this.#watchLog();
    this.#wake();
  }

  get views(): ChannelView[] {
    return this.#senders.map(({ view }) => view);
  }

  /** What came of it, in words. Rejects with the cause. */
  async tryOut(name: string, by: string): Promise<string> {
    const { runner, writer, now } = this.#parts;
    const sender = this.#senders.find((each) => each.name === name);
    if (!sender) throw new Error('no channel has that name. Save the settings first');
    const { id } = this.#parts.settings().station;
    const remark = await sender.sendNow(testNotice(id, runner.isPractice, by, now()));
    const { settings } = sender;
    const isUnconfirmed =
      settings.type === 'syslog' || (settings.type === 'snmp' && !settings.inform);
    const result =
      remark ??
      (isUnconfirmed
        ? 'It was sent. This protocol confirms nothing, so look for it at the receiver.'
        : 'The server has taken it.');
    const reason = `A test was sent. ${result}`;
    writer.append({ kind: 'note', source: CHANNEL_PREFIX + name, by, reason });
    return result;
  }

  async stop(): Promise<void> {
    this.#parts.events.off('logged', this.#wake);
    this.#parts.events.off('change', this.#watchLog);
    await Promise.all(this.#senders.map((sender) => sender.stop(GRACE_MS)));
  }

  /** That the log cannot be written is the one fault that cannot wait in it, so it is sent at once. */
  readonly #watchLog = (): void => {
    const { health, reader, runner } = this.#parts;
    const fault = health.parts.find(
      ({ group, name, state }) => group === 'system' && name === 'Log' && state === 'fault',
    );
    const isNews = !this.#isLogFailing;
    this.#isLogFailing = fault !== undefined;
    if (!fault || !isNews) return;
    const entry = {
      seq: 0,
      at: new Date(fault.since).toISOString(),
      kind: 'fault',
      result: 'fault',
      source: fault.name,
      reason: fault.message,
      practice: runner.isPractice || undefined,
    } as const;
    const settings = this.#parts.settings();
    for (const sender of this.#senders) {
      const notice = noticeOf(entry, { settings, reader, wanted: sender.settings.about });
      // If this fails too, the entry itself is sent once it has been written.
      if (notice) sender.sendNow(notice).catch(() => {});
    }
  };
}
