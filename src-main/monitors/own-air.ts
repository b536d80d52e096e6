// What an own-air monitor hears proves our activations, and is never relayed.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { offAirEntries } from '../air/off-air.ts';
import type { AirProof, Hearing } from '../air/proof.ts';
import { NOT_OURS } from '../log/views.ts';
import { ignored } from '../translate/finding.ts';
import { judgeRadio } from '../translate/radio.ts';
import type { HeardRecordings, RecordingsHost } from './heard-recordings.ts';
import type { HeaderHeard, Recorded, RecordingFiles } from './listener/protocol.ts';
import type { Intake } from './monitor.ts';
import { PassingWarning } from './passing-warning.ts';

const LOOK_MS = 1000;

export interface OwnAirHost extends RecordingsHost {
  readonly proof: AirProof;
}

export class OwnAirIntake implements Intake {
  readonly #host: OwnAirHost;
  readonly #recordings: HeardRecordings;
  readonly #warning: PassingWarning;
  /** What to do at the end of each message, by the path of its voice. */
  readonly #endings = new Map<string, (heard: Pick<Hearing, 'hadEnd' | 'voiceSeconds'>) => void>();

  constructor(host: OwnAirHost, recordings: HeardRecordings) {
    this.#host = host;
    this.#warning = new PassingWarning(host.health, 'Foreign header');
    this.#recordings = recordings;
  }

  heard(hearing: HeaderHeard, monitor: string, windDown: () => void): void {
    const { proof, runner } = this.#host;
    const { heard: audio, voice } = hearing.files;
    let ours = proof.listenFor(hearing);
    // An ENDEC may report an alert only after its header has gone out.
    const mayYetBeOurs = !ours && runner.state.policy.besideEndec;
    if (ours) this.#recordings.expect(audio, ours.message, monitor);
    else if (!mayYetBeOurs) this.#logStranger(hearing, monitor);
    // A national message is recorded without a limit, until the air is clear.
    const timer = setInterval(() => runner.state.air.onAir || windDown(), LOOK_MS);

    this.#endings.set(voice, (heard) => {
      clearInterval(timer);
      if (mayYetBeOurs) {
        ours = proof.listenFor(hearing);
        if (ours) this.#recordings.expect(audio, ours.message, monitor);
        else this.#logStranger(hearing, monitor);
      }
      ours?.heard({ ...heard, monitor, audio });
    });
  }

  recorded({
    files,
    hadEnd,
    voiceSeconds,
  }: Pick<Recorded, 'files' | 'hadEnd' | 'voiceSeconds'>): void {
    this.#endings.get(files.voice)?.({ hadEnd, voiceSeconds });
    this.#endings.delete(files.voice);
    // The voice alone is for relaying. One that cannot be deleted now is pruned in its time.
    rm(join(this.#host.dataDir, files.voice), { force: true }).catch(() => {});
  }

  async abandoned(files: RecordingFiles): Promise<void> {
    this.recorded({ files, hadEnd: false, voiceSeconds: 0 });
  }

  #logStranger(hearing: HeaderHeard, monitor: string): void {
    const { runner, writer, ruleContext, now } = this.#host;
    const { header, quality, files } = hearing;
    const verdict = judgeRadio({ ...hearing, recording: null }, ruleContext(), now());
    const message = runner.nextMessageId();
    const finding = { ...verdict, ...ignored(NOT_OURS) };
    const { about, received } = offAirEntries(message, monitor, header, finding);
    writer.append({ ...received, quality, audio: files.heard });
    this.#warning.show(
      `${monitor} heard ${about.header} on this station's air, and Tocsin has no record of sending it. ` +
        'Find out whether it came from a programme, a recording or another encoder.',
    );
    this.#recordings.expect(files.heard, message, monitor);
  }
}
