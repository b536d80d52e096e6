// All that tells others about the station: notifications, monitoring and the group. None of it
// can delay or cause air, and each library is loaded only if the settings call for it.
import { isDeepStrictEqual } from 'node:util';
import { causeOf } from '../text/words.ts';
import type { ChannelView } from './channel-sender.ts';
import type { Roster } from './group/roster.ts';
import { stationName } from './group/topics.ts';
import type { MonitoringContext } from './monitoring/context.ts';
import { MonitoringPages } from './monitoring/pages.ts';
import { Outbox } from './outbox.ts';
import type { NotifierParts, NotifySettings } from './parts.ts';
import { type Job, startService } from './service.ts';
import { StatusReader } from './status.ts';

interface Running {
  stop(): Promise<void>;
}

/** It is replaced when what it was made from changes. */
interface Piece {
  readonly name: string;
  madeFrom(settings: NotifySettings): unknown;
  start(settings: NotifySettings): Promise<Running | undefined>;
  current?: { readonly madeFrom: unknown; readonly running: Running | undefined } | undefined;
}

export class Notifier {
  readonly pages: MonitoringPages;
  readonly #parts: NotifierParts;
  readonly #context: MonitoringContext;
  readonly #pieces: readonly Piece[];
  readonly #stopped = new AbortController();
  #outbox: Outbox | undefined;
  #roster: Roster | null = null;
  #renewal = Promise.resolve();
  /** Where a new channel begins: with this start, or with the change of settings that added it. */
  #newFrom: number;

  constructor(parts: NotifierParts) {
    const status = new StatusReader(parts);
    this.#parts = parts;
    this.#newFrom = (parts.reader.lastOfKind('started')?.seq ?? 1) - 1;
    this.#context = {
      parts,
      startSeq: this.#newFrom,
      stopped: this.#stopped.signal,
      status: () => status.read(),
      channels: () => this.#outbox?.views ?? [],
    };
    this.pages = new MonitoringPages(this.#context);
    this.#pieces = this.#describePieces();
    parts.events.on('configured', this.#reconfigure);
    this.#renew();
  }

  /** Null unless the station watches a group. */
  get roster(): Roster | null {
    return this.#roster;
  }

  async channels(): Promise<readonly ChannelView[]> {
    await this.#renewal;
    return this.#context.channels();
  }

  async tryOut(channel: string, by: string): Promise<string> {
    await this.#renewal;
    if (!this.#outbox) throw new Error('notifications are not running');
    return this.#outbox.tryOut(channel, by);
  }

  async stop(): Promise<void> {
    this.#parts.events.off('configured', this.#reconfigure);
    await this.#renewal;
    this.#stopped.abort();
    await Promise.allSettled(this.#pieces.map(({ current }) => current?.running?.stop()));
  }

  readonly #reconfigure = (): void => {
    this.#newFrom = this.#parts.reader.head().seq;
    this.#renew();
  };

  #renew(): void {
    this.#renewal = this.#renewal.then(async () => {
      await Promise.all(this.#pieces.map((piece) => this.#renewPiece(piece)));
    });
  }

  async #renewPiece(piece: Piece): Promise<void> {
    const { health } = this.#parts;
    const { current } = piece;
    if (current && isDeepStrictEqual(current.madeFrom, piece.madeFrom(this.#parts.settings())))
      return;
    piece.current = undefined;
    try {
      await current?.running?.stop();
      health.remove('system', piece.name);
      const settings = this.#parts.settings();
      piece.current = { madeFrom: piece.madeFrom(settings), running: await piece.start(settings) };
    } catch (error) {
      const message = `It could not be started (${causeOf(error)}). That stops no alert. Restart Tocsin.`;
      health.reportTrouble(piece.name, { state: 'warning', message });
    }
  }

  #describePieces(): Piece[] {
    const serve = (job: Job) => startService(job, this.#parts.health);
    return [
      {
        name: 'Notifications',
        madeFrom: (settings) => [settings.notifications, settings.network, stationName(settings)],
        start: async () => {
          this.#outbox = new Outbox(this.#parts, this.#newFrom);
          return this.#outbox;
        },
      },
      {
        name: 'Monitoring port',
        madeFrom: ({ monitoring }) => monitoring.http,
        start: async ({ monitoring: { http } }) =>
          http && serve((await import('./monitoring/listener.ts')).listenerJob(http, this.pages)),
      },
      {
        name: 'SNMP agent',
        madeFrom: ({ monitoring }) => monitoring.snmp,
        start: async ({ monitoring: { snmp } }) =>
          snmp && serve((await import('./monitoring/agent.ts')).agentJob(snmp, this.#context)),
      },
      {
        name: 'Group',
        madeFrom: (settings) => [settings.group, settings.network, stationName(settings)],
        start: async ({ group: { broker } }) => {
          this.#roster = null;
          if (!broker) return undefined;
          const { job, roster } = (await import('./group/link.ts')).groupLink(
            broker,
            this.#context,
          );
          this.#roster = roster;
          return serve(job);
        },
      },
    ];
  }
}
