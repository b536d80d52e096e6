// The settings are held three times: in memory, in station.json, and in a copy that only Tocsin
// writes. EAS+ wants them compared on every day that ends in 2, and a person to say which is right.
import { existsSync } from 'node:fs';
import type { HealthBoard } from '../../health/board.ts';
import type { LogReader } from '../../log/reader.ts';
import type { LogWriter } from '../../log/writer.ts';
import { replaceFileSync } from '../../system/held-files.ts';
import { causeOf } from '../../text/words.ts';
import { checkDraft, describeChanges, listChanges, readDraft } from './file.ts';
import { copyPath } from './last-good.ts';
import { type Configuration, SettingsError, withTimeZone } from './load.ts';

const OWNER = 'settings copy';
/** Far oftener than the standard asks, because it costs two small files. */
const EVERY_MS = 3_600_000;

export type Holder = 'file' | 'copy';

export interface Disagreement {
  /** The one that differs from what the station is running on. */
  readonly holder: Holder;
  readonly differences: readonly string[];
}

interface Parts {
  readonly dataDir: string;
  readonly settingsFile: string;
  configuration(): Configuration;
  readonly reader: LogReader;
  readonly writer: LogWriter;
  readonly health: HealthBoard;
}

export class SettingsCrossCheck {
  readonly #parts: Parts;
  readonly #paths: Readonly<Record<Holder, string>>;
  #isDisputed: boolean;
  #timer: NodeJS.Timeout | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#paths = { file: parts.settingsFile, copy: copyPath(parts.dataDir) };
    this.#isDisputed = parts.reader.state<boolean>(OWNER).get('disputed') ?? false;
  }

  /** A file edited while Tocsin was stopped is taken as meant, unless it was in dispute already. */
  start(): void {
    const isOnCopy = this.#parts.configuration().standsInBecause !== undefined;
    const hasOlder = !isOnCopy && existsSync(this.#paths.copy);
    const differences = hasOlder ? this.#differences('copy', true) : [];
    if (differences.length > 0 && !this.#isDisputed) {
      const reason = `Changed while Tocsin was stopped: ${listChanges(differences)}.`;
      this.#parts.writer.append({ kind: 'settings', result: 'edited', reason });
    }
    if (this.#isDisputed || isOnCopy) this.check();
    else this.agree();
    this.#timer = setInterval(() => this.check(), EVERY_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  /** Throws if it cannot be read. */
  valueIn(holder: Holder): unknown {
    if (!existsSync(this.#paths[holder]))
      throw new SettingsError(`${this.#paths[holder]} is missing.`);
    return readDraft(this.#paths[holder]).value;
  }

  /** The file is right: the copy follows it. */
  agree(): void {
    const { copy } = this.#paths;
    try {
      // The copy is what a damaged file falls back on, so it takes only settings that are in use.
      if (this.#differences('file').length > 0) throw new SettingsError('It has changed again.');
      const text = `${JSON.stringify(this.valueIn('file'), null, 2)}\n`;
      replaceFileSync(copy, text, { mode: 0o600, flush: true });
    } catch {
      // The check that follows reports a copy that is missing or old.
    }
    this.check();
  }

  check(): Disagreement[] {
    const { writer, health, configuration } = this.#parts;
    const found = (['file', 'copy'] as const)
      .map((holder) => ({ holder, differences: this.#differences(holder) }))
      .filter(({ differences }) => differences.length > 0);
    const { standsInBecause } = configuration();
    if (standsInBecause !== undefined && found.length > 0) {
      // No dispute: a file that is repaired by hand is taken as meant at the next start.
      const message = `${standsInBecause} Tocsin runs on the last settings that worked. Repair the file and restart Tocsin, or choose the copy on the Review screen.`;
      health.reportTrouble('Settings cross-check', { state: 'fault', message });
      return found;
    }
    if (this.#isDisputed !== found.length > 0) {
      this.#isDisputed = found.length > 0;
      writer.write([{ type: 'state', owner: OWNER, key: 'disputed', value: this.#isDisputed }]);
    }
    const words = found.map(
      ({ holder, differences }) =>
        `${this.#paths[holder]} differs from the settings in use: ${listChanges(differences, 3)}.`,
    );
    health.reportTrouble(
      'Settings cross-check',
      found.length > 0
        ? {
            state: 'warning',
            message: `${words.join(' ')} Say which is right on the Review screen.`,
          }
        : { state: 'ok', message: 'The settings agree with their copy.' },
    );
    return found;
  }

  #differences(holder: Holder, isOlder = false): string[] {
    const { configuration, settingsFile } = this.#parts;
    try {
      const held = withTimeZone(checkDraft(this.valueIn(holder), settingsFile)).settings;
      const { settings } = configuration();
      return isOlder ? describeChanges(held, settings) : describeChanges(settings, held);
    } catch (error) {
      return [causeOf(error).replace(/\s+/g, ' ').replace(/\.$/, '')];
    }
  }
}
