// The proof that an alert aired, and a person's answer to a doubtful airing.
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { type Airing, airingsOf } from '../log/airings.ts';
import type { Entry } from '../log/entry.ts';
import type { Version } from '../log/reader.ts';
import type { Station } from '../station/station.ts';
import type { ProofView } from './proof-types.ts';
import { HttpError, idIn, unlessRefused } from './request.ts';
import { choose, refusalOf } from './version-routes.ts';

const OFF_AIR_KINDS: readonly Entry['kind'][] = ['proof', 'confirmed'];

const answering = z.object({
  answer: z.enum(['confirmed', 'acknowledged', 'resent']),
  note: z.string().trim().max(2000).default(''),
});

function lastAiring(id: number, { log }: Station): Airing {
  const airing = airingsOf(log.story(id)).at(-1);
  if (!airing) throw new HttpError(404, `No alert with the number ${id} has been on air.`);
  return airing;
}

/** Why it takes no answer; null if it does. */
function answerRefusal({ end, proof, answer }: Airing, { runner }: Station): string | null {
  if (proof !== 'doubtful') return 'That airing is not in doubt.';
  if (runner.state.air.onAir?.item.id === end.message) return 'It is on air again now.';
  return answer?.result === 'confirmed' ? `${answer.by} has already confirmed it.` : null;
}

/** The version to send again, or why there is none. */
function resendable(id: number, station: Station): Version | string {
  const { log, runner } = station;
  const version = log.versions(id).find((each) => each.id === id);
  if (!version) return 'Tocsin no longer has it.';
  if (lastAiring(id, station).answer?.result === 'resent') return 'It has been sent again already.';
  return refusalOf(version, station) ?? runner.refusalOf(version.alert) ?? version;
}

/** Null if it is on its way, or else why not. */
function sendAgain(id: number, by: string, station: Station): string | null {
  const { log, runner } = station;
  const version = resendable(id, station);
  if (typeof version === 'string') return version;
  const reason = `An operator is sending message ${id} again.`;
  const copy = runner.state.waiting.get(id) ? id : choose(version, by, station, reason);
  if (runner.state.air.onAir?.item.id === copy) return null;
  if (runner.state.waiting.get(copy)) return runner.command({ type: 'send', id: copy, by });
  return log.story(copy).at(-1)?.reason ?? 'The queue did not take it.';
}

export function proofRoutes(app: FastifyInstance, station: Station): void {
  app.get('/api/alerts/:id/proof', (request): ProofView => {
    const id = idIn(request);
    const airing = lastAiring(id, station);
    const since = airing.start?.seq ?? airing.end.seq;
    const version = resendable(id, station);
    return {
      ...airing,
      offAir: station.log
        .story(id)
        .filter(({ seq, kind, audio }) => seq > since && audio && OFF_AIR_KINDS.includes(kind)),
      takesAnswer: answerRefusal(airing, station) === null,
      resendRefusal: typeof version === 'string' ? version : null,
    };
  });

  app.post('/api/alerts/:id/proof', (request) => {
    const id = idIn(request);
    const { answer, note } = answering.parse(request.body);
    const by = request.caller.name;
    const airing = lastAiring(id, station);
    unlessRefused(answerRefusal(airing, station));
    if (answer === 'confirmed' && airing.end.result !== 'aired')
      throw new HttpError(
        409,
        'It was cut off before its message was over, so it cannot be confirmed.',
      );
    if (answer === 'confirmed' && !note)
      throw new HttpError(400, 'Say how you know that it aired.');
    const refusal = answer === 'resent' ? sendAgain(id, by, station) : null;
    unlessRefused(refusal && `It cannot be sent again. ${refusal}`);
    station.proof.answer(airing.end, answer, by, note || undefined);
    return {};
  });
}
