// The versions of an alert, from every monitor and feed: to compare, to listen to, and to choose.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { isFalseAlert } from '../desk/false-alert-story.ts';
import { airingsOf } from '../log/airings.ts';
import type { Entry } from '../log/entry.ts';
import type { Version } from '../log/reader.ts';
import { COPY_WORDS, copyIn } from '../monitors/copy.ts';
import { qualityOf } from '../queue/copies.ts';
import { TRUST } from '../queue/message.ts';
import { senderWithdrew } from '../queue/queries.ts';
import type { QueueState } from '../queue/state.ts';
import { formatHeader } from '../same/header.ts';
import type { Station } from '../station/station.ts';
import type { Alert, Recording } from '../translate/alert.ts';
import { holdWords } from '../translate/holds.ts';
import { HttpError, idIn } from './request.ts';
import type { ChoiceResult, VersionAudio, VersionsView, VersionView } from './types.ts';

const AUDIO_WORDS = {
  none: 'Codes only, with no message.',
  speech: 'Its text, read by a synthetic voice.',
  file: "Its sender's recording.",
  stream: "Its sender's live audio.",
};

function versionsNamedBy(request: FastifyRequest, { log }: Station) {
  const id = idIn(request);
  const versions = log.versions(id);
  const named = versions.find((version) => version.id === id);
  if (!named) throw new HttpError(404, `There is no alert with the number ${id}.`);
  return { named, versions };
}

function recordingOf({ audio }: Alert): Recording | null {
  return audio.voices.find(({ recording }) => recording)?.recording ?? null;
}

/** A chosen message has the recording of the first version with the same file. */
function audioOf({ alert }: Version, all: readonly Version[], { log }: Station): VersionAudio {
  const recording = recordingOf(alert);
  if (recording?.kind === 'relay') {
    const original = all.find((version) => {
      const other = recordingOf(version.alert);
      return other?.kind === 'relay' && other.path === recording.path;
    });
    const copy = copyIn(original ? log.story(original.id) : []);
    const description = copy ? COPY_WORDS[copy] : 'Its voice is still being recorded.';
    return { kind: 'relay', copy: copy ?? 'recording', description };
  }
  const plain = alert.audio.voices.length === 0 ? 'none' : 'speech';
  const recorded = recording?.kind === 'link' && recording.streaming ? 'stream' : 'file';
  const kind = recording ? recorded : plain;
  return { kind, copy: null, description: AUDIO_WORDS[kind] };
}

function standingOf({ alert, trust }: Version, received?: Entry): VersionView['standing'] {
  if (alert.origin === 'desk') return 'own';
  if (alert.origin === 'radio') return received?.quality ?? 'matched';
  return trust === TRUST.signed ? 'signed' : 'unsigned';
}

function stateOf(id: number, story: readonly Entry[], queue: QueueState): VersionView['state'] {
  if (queue.air.onAir?.item.id === id) return 'on-air';
  if (queue.waiting.get(id)) return 'waiting';
  const hasAired = story.some(({ kind, result }) => kind === 'air-end' && result === 'aired');
  return hasAired ? 'aired' : 'unused';
}

export function refusalOf({ id, alert }: Version, { runner, log, now }: Station): string | null {
  if (alert.expiresAt <= now()) return 'It has expired.';
  if (isFalseAlert(log, id)) return 'It was recorded as a false alert.';
  const withdrawal = senderWithdrew(id, runner.state, now());
  if (!withdrawal) return null;
  return `Its sender has ${withdrawal.by.lineage.type === 'Cancel' ? 'cancelled' : withdrawal.how} it.`;
}

function viewOf(version: Version, all: readonly Version[], station: Station): VersionView {
  const { id, identifier, source, alert } = version;
  const story = station.log.story(id);
  const received = story.find(({ kind }) => kind === 'received');
  return {
    id,
    identifier,
    source,
    receivedAt: received ? Date.parse(received.at) : version.receivedAt,
    origin: alert.origin,
    standing: standingOf(version, received),
    sender: received?.sender ?? null,
    hold: holdWords(alert.holds),
    header: alert.header && formatHeader(alert.header),
    texts: alert.texts,
    audio: audioOf(version, all, station),
    state: stateOf(id, story, station.runner.state),
    proof: airingsOf(story).at(-1)?.proof ?? null,
    chosenBy: alert.origin === 'desk' ? null : (received?.by ?? null),
    refusal: refusalOf(version, station),
  };
}

interface Candidate {
  readonly version: Version;
  readonly view: VersionView;
  readonly quality: number;
}

function candidateOf(version: Version, all: readonly Version[], station: Station): Candidate {
  const view = viewOf(version, all, station);
  const { copy } = view.audio;
  const voice = copy === 'recording' ? 'coming' : copy;
  const known = station.runner.state.facts.get(version.id)?.voice;
  return { version, view, quality: qualityOf(version, voice ?? known) };
}

/** As the queue ranks them. */
function byRank(a: Candidate, b: Candidate): number {
  return (
    Number(a.view.refusal !== null) - Number(b.view.refusal !== null) ||
    Number(a.view.hold !== null) - Number(b.view.hold !== null) ||
    b.quality - a.quality ||
    a.version.id - b.version.id
  );
}

function whyBetter(best: Candidate, next: Candidate | undefined): string {
  if (!next) return 'It is the only version.';
  if (next.view.refusal && !best.view.refusal) return 'It is the only version still in force.';
  if (next.view.hold && !best.view.hold) return 'It is the only version with no hold.';
  if (best.quality === next.quality) return 'It came first.';
  if (best.view.origin === 'desk') return 'It was made at this station.';
  if (best.view.origin === 'radio') return 'It has the better recording.';
  if (next.view.origin === 'radio') return 'It came by CAP, which has the full text.';
  return best.version.trust > next.version.trust
    ? 'Its signature holds.'
    : 'It is the more complete.';
}

export function choose(
  version: Version,
  by: string,
  { runner, log }: Station,
  reason = `An operator chose the version in message ${version.id}.`,
): number {
  const received = log.story(version.id).find(({ kind }) => kind === 'received');
  return runner.requeue(version, version.source, by, {
    text: version.alert.texts[0]?.text,
    sender: received?.sender,
    quality: received?.quality,
    original: received?.original,
    reason,
    by,
  });
}

export function versionRoutes(app: FastifyInstance, station: Station): void {
  app.get('/api/alerts/:id/versions', (request): VersionsView => {
    const { named, versions } = versionsNamedBy(request, station);
    const all = versions.map((version) => candidateOf(version, versions, station));
    const [best, next] = all.filter(({ view }) => view.chosenBy === null).sort(byRank);
    return {
      versions: all.map(({ view }) => view),
      pick: { id: best?.version.id ?? named.id, reason: best ? whyBetter(best, next) : '' },
    };
  });

  app.get('/api/alerts/:id/preview', async (request, reply) => {
    const { audio } = versionsNamedBy(request, station).named.alert;
    if (audio.voices.length === 0) throw new HttpError(404, 'It is codes only, with no message.');
    const { wav } = await station.renderer.renderMessage({ ...audio, unlimited: false });
    return reply.type('audio/wav').send(wav);
  });

  app.post('/api/alerts/:id/choose', (request): ChoiceResult => {
    const { named } = versionsNamedBy(request, station);
    const refusal = refusalOf(named, station);
    if (refusal) throw new HttpError(409, `That version cannot be chosen. ${refusal}`);
    return { id: choose(named, request.caller.name, station) };
  });
}
