// From headers and their recordings to the log and the queue.
import { ECHO_MS, isEchoOf } from '../air/echo.ts';
import { offAirArrival, offAirEntries } from '../air/off-air.ts';
import type { AirParts } from '../air/parts.ts';
import type { RelayAudio } from '../audio/relay-audio.ts';
import type { Sources } from '../feeds/start.ts';
import type { EntryFields } from '../log/entry.ts';
import { recordingHash } from '../log/file-hash.ts';
import { upgradeAlert } from '../log/format-1.ts';
import { OWN_TRANSMISSION } from '../log/views.ts';
import type { Write } from '../log/writer.ts';
import type { Arrival } from '../queue/events.ts';
import { withCopies } from '../queue/queries.ts';
import { issuedAt } from '../same/header.ts';
import type { Alert } from '../translate/alert.ts';
import { ignored } from '../translate/finding.ts';
import { holdWords } from '../translate/holds.ts';
import { hasStationId, judgeRadio } from '../translate/radio.ts';
import { COPY_WORDS, type Copy, copyIn } from './copy.ts';
import type { HeardRecordings } from './heard-recordings.ts';
import type { HeaderHeard, Recorded, RecordingFiles } from './listener/protocol.ts';
import type { Intake } from './monitor.ts';
import type { MonitorSettings } from './settings.ts';

const OWNER = 'relay';
/** Longer than any recording but a National Emergency Message's. */
const MAX_RECORDING_MS = 180_000;
/** The poll 10 s after the header, and time for its answer. */
const CAP_FIRST_MS = 15_000;
const NO_CAP_FIRST = ['EAN', 'NPT', 'RWT'];
/** A bad copy waits this long for a monitor whose audio runs behind. */
const LAGGING_MONITOR_MS = 5000;

export interface IntakeHost extends AirParts {
  readonly monitors: readonly MonitorSettings[];
  readonly dataDir: string;
  readonly relayAudio: RelayAudio;
  /** As they are now, since new settings replace them. */
  readonly sources: () => Pick<Sources, 'hasIpaws' | 'pollNow'>;
}

/** A header whose voice is being recorded. Stored, so plain data. */
interface Heard {
  readonly about: Pick<EntryFields, 'header' | 'event' | 'title' | 'source'> & { message: number };
  readonly files: RecordingFiles;
}

/** Format 1 also kept finished recordings here, and the copies that stood by. */
interface Format1Heard extends Heard {
  readonly arrival?: (Arrival & { readonly alert: Alert }) | null;
  readonly isStandingBy?: boolean;
  readonly copy?: Copy | null;
}

export class MonitorIntake implements Intake {
  readonly #host: IntakeHost;
  readonly #recordings: HeardRecordings;
  /** By the path of the voice. */
  readonly #heard: Map<string, Format1Heard>;
  /** By message: what ends the recording of a national message that nothing needs any more. */
  readonly #windDowns = new Map<number, () => void>();
  readonly #windDownSoon = () => queueMicrotask(() => this.#windDownUnwanted());

  constructor(host: IntakeHost, recordings: HeardRecordings) {
    this.#recordings = recordings;
    this.#host = host;
    this.#heard = host.reader.state<Format1Heard>(OWNER);
  }

  /** Closes what the last run left half recorded. */
  async start(): Promise<void> {
    const { runner } = this.#host;
    const left = [...this.#heard.values()];
    const standingBy = left.flatMap(({ arrival, isStandingBy }) =>
      arrival && isStandingBy
        ? { ...arrival, alert: upgradeAlert(arrival.alert), lineage: null }
        : [],
    );
    if (standingBy.length > 0) runner.receive(standingBy, left.map(stored));
    for (const heard of left) {
      if (heard.copy) this.#finish(heard, heard.copy, []);
      else await this.abandoned(heard.files);
    }
    runner.on('change', this.#windDownSoon);
  }

  stop(): void {
    this.#host.runner.off('change', this.#windDownSoon);
  }

  heard(hearing: HeaderHeard, source: string, windDown: () => void): void {
    const { runner, reader, relayAudio, now } = this.#host;
    const { header, quality, files } = hearing;
    const sentAt = quality === 'matched' ? issuedAt(header, now()) : null;
    if (sentAt !== null) this.#host.heedTime?.(sentAt);
    const ruleContext = this.#host.ruleContext();
    const recording = { kind: 'relay', path: files.voice } as const;
    const verdict = judgeRadio({ ...hearing, recording }, ruleContext, now());
    const echo = reader
      .startedSince(now() - ECHO_MS)
      .find((start) => isEchoOf(hearing, start.header));
    const finding = echo ? { ...verdict, ...ignored(OWN_TRANSMISSION) } : verdict;
    const alert = finding.result === 'accepted' ? finding.alert : null;

    const message = runner.nextMessageId();
    const { about, received } = offAirEntries(message, source, header, finding);
    const said = alert && {
      reason: holdWords(alert.holds) ?? undefined,
      text: alert.texts[0]?.text,
    };
    const entries: EntryFields[] = [{ ...received, quality, audio: files.heard, ...said }];
    if (echo) {
      const reason = `${source} heard it on the air.`;
      const { message, identifier } = echo;
      entries.push({
        kind: 'confirmed',
        ...about,
        message,
        identifier,
        reason,
        audio: files.heard,
      });
    } else if (hasStationId(header, ruleContext.stationId)) {
      const reason =
        `${source} heard a header with this station's ID that Tocsin has not just sent. It will ` +
        'not air by itself. Find out whether it is a recording or another encoder.';
      entries.push({ kind: 'fault', ...about, result: 'warning', reason });
    }

    const heard = { about, files };
    const writes = entries.map((entry): Write => ({ type: 'entry', entry }));
    this.#heard.set(files.voice, heard);
    if (header.event === 'EAN') this.#windDowns.set(message, windDown);
    relayAudio.growing.add(files.voice);
    runner.receive(alert ? [this.#arrivalOf(message, source, alert)] : [], [
      ...writes,
      stored(heard),
    ]);
    this.#recordings.expect(files.heard, message, source);
    this.#windDownUnwanted();
  }

  recorded({ files, copy, voiceSeconds, voiceHash, diskFault }: Recorded): void {
    const heard = this.#heard.get(files.voice);
    const { relayAudio } = this.#host;
    relayAudio.growing.delete(files.voice);
    if (!heard) return;
    const successor = copy === 'cut' || copy === 'no-voice' ? this.#successorOf(heard) : null;
    if (successor) relayAudio.successors.set(files.voice, successor.path);
    const wasCountedOn = [...relayAudio.successors.values()].includes(files.voice);
    const flaw = copy === 'no-voice' && wasCountedOn ? 'cut' : copy;
    if (flaw === 'cut' || flaw === 'unended') relayAudio.flaws.store(files.voice, flaw);
    const reason = [
      COPY_WORDS[copy],
      voiceSeconds > 0 && `It lasts ${Math.round(voiceSeconds)} s.`,
      successor && `The voice on air is taken from ${successor.source} from there on.`,
      diskFault && `The recording could not be saved: ${diskFault}.`,
    ];
    const entry: EntryFields = {
      kind: 'recorded',
      ...heard.about,
      result: copy,
      reason: reason.filter(Boolean).join(' '),
      ...(voiceSeconds > 0 && { audio: files.voice, audioHash: voiceHash }),
    };
    this.#finish(heard, copy, [{ type: 'entry', entry }]);
  }

  #finish({ about, files }: Heard, voice: Copy, writes: readonly Write[]): void {
    const { runner, now } = this.#host;
    const sources = this.#host.monitors.filter(({ role }) => role !== 'own-air');
    const mayBeBettered = voice !== 'whole' && sources.length > 1;
    const waitUntil = mayBeBettered ? now() + LAGGING_MONITOR_MS : undefined;
    this.#heard.delete(files.voice);
    this.#windDowns.delete(about.message);
    runner.dispatch({ type: 'voice', id: about.message, voice, waitUntil }, [
      ...writes,
      { type: 'state', owner: OWNER, key: files.voice, value: null },
    ]);
  }

  /** Its recorder is gone, and what reached the disk is all there is. */
  async abandoned(files: RecordingFiles): Promise<void> {
    const voiceSeconds = await this.#host.relayAudio.seconds(files.voice).catch(() => 0);
    const copy = voiceSeconds > 0 ? 'cut' : 'no-voice';
    const voiceHash = await recordingHash(this.#host.dataDir, files.voice);
    this.recorded({ files, copy, hadEnd: false, voiceSeconds, voiceHash, diskFault: null });
  }

  /** Another monitor's sound copy of a voice that is on air. */
  #successorOf({ about, files }: Heard): { path: string; source: string } | null {
    const { runner, reader, relayAudio } = this.#host;
    const { onAir } = runner.state.air;
    let airing = onAir ? voiceOf(onAir.item.alert) : null;
    while (airing && airing !== files.voice) airing = relayAudio.successors.get(airing) ?? null;
    if (!airing) return null;
    for (const { id, source, alert } of reader.versions(about.message)) {
      const path = voiceOf(alert);
      if (!path || path === files.voice || alert.holds.length > 0) continue;
      if (relayAudio.growing.has(path) || copyIn(reader.story(id)) === 'whole')
        return { path, source };
    }
    return null;
  }

  #arrivalOf(id: number, source: string, alert: Alert): Arrival {
    const { sources, now } = this.#host;
    const isCapFirst = sources().hasIpaws && !NO_CAP_FIRST.includes(alert.events[0] ?? '');
    if (isCapFirst) void sources().pollNow();
    return {
      ...offAirArrival(id, source, alert),
      audioDueAt: alert.audio.voices.length > 0 ? now() + MAX_RECORDING_MS : undefined,
      notBefore: isCapFirst ? now() + CAP_FIRST_MS : undefined,
    };
  }

  #windDownUnwanted(): void {
    const { runner, now } = this.#host;
    for (const [id, windDown] of this.#windDowns) {
      if (withCopies(id, runner.state, now()).some(({ isOpen }) => isOpen)) continue;
      this.#windDowns.delete(id);
      windDown();
    }
  }
}

function stored({ about, files, copy }: Format1Heard): Write {
  return { type: 'state', owner: OWNER, key: files.voice, value: { about, files, copy } };
}

function voiceOf({ audio }: Alert): string | null {
  const recording = audio.voices[0]?.recording;
  return recording?.kind === 'relay' ? recording.path : null;
}
