// Tells a multiplexer or splicer what the two audio PIDs should carry. Tocsin switches nothing itself.
import { Link, type LinkListener } from '../../kit/links/link.ts';
import type { LinkSettings } from '../../kit/links/settings.ts';
import { StateSync } from '../../kit/state-sync.ts';
import type { OutputSettings } from './settings.ts';

const ALTERNATE_OFFSET = 5;
/** The programme is on both for this long, to mask the switch back. */
const OVERLAP_MS = 400;
/** A receiver goes back to the programme after 16 s without word. */
const REPEAT_MS = 5000;

export interface PidUse {
  /** A public alert is on air. */
  readonly alert: { readonly priority: number } | null;
  /** A private voice is playing. */
  readonly isPrivate: boolean;
}

export class PidSignal {
  readonly #link: Link;
  readonly #sync: StateSync<string>;
  readonly #pids: readonly [number, number];
  readonly #repeating: NodeJS.Timeout;
  #use: PidUse = { alert: null, isPrivate: false };
  #overlap: NodeJS.Timeout | undefined;

  constructor(
    link: LinkSettings,
    settings: OutputSettings,
    listener: Pick<LinkListener, 'report' | 'capture'>,
  ) {
    const { programmePid, alternatePid = programmePid + ALTERNATE_OFFSET } = settings;
    this.#pids = [programmePid, alternatePid];
    this.#sync = new StateSync(this.#line(), (_known, line) => this.#link.write(Buffer.from(line)));
    this.#link = new Link(link, {
      ...listener,
      loss: 'The audio PIDs are not being switched.',
      onOpen: () => this.#sync.forget(),
    });
    this.#repeating = setInterval(() => this.#sync.forget(), REPEAT_MS);
  }

  want(use: PidUse): void {
    if (this.#use.alert && !use.alert) {
      clearTimeout(this.#overlap);
      this.#overlap = setTimeout(() => {
        this.#overlap = undefined;
        this.want(this.#use);
      }, OVERLAP_MS);
    }
    this.#use = use;
    this.#sync.want(this.#line());
  }

  async close(): Promise<void> {
    clearInterval(this.#repeating);
    clearTimeout(this.#overlap);
    this.#overlap = undefined;
    this.#use = { alert: null, isPrivate: false };
    this.want(this.#use);
    await this.#sync.settled();
    await this.#link.close();
  }

  #line(): string {
    const { alert, isPrivate } = this.#use;
    const [main, alternate] = this.#pids;
    const aside = isPrivate ? 'PRIVATE' : 'OFF';
    const second = alert || this.#overlap ? 'PROGRAMME' : aside;
    const delay = alert?.priority === 1 ? 'LOW' : 'NORMAL';
    return `PID ${main}=${alert ? 'ALERT' : 'PROGRAMME'} ${alternate}=${second} DELAY=${delay}\r\n`;
  }
}
