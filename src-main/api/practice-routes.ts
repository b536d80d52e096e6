// These routes exist only on a practice station: a real one must never air an old alert as new.
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { MAX_MESSAGE_BYTES } from '../cap/limits.ts';
import type { Practice } from '../station/practice/practice.ts';
import { FEED_NAMES } from '../station/practice/simulated-feeds.ts';
import type { Station } from '../station/station.ts';
import { collapse } from '../text/words.ts';
import type { Verdict } from '../translate/verdict.ts';
import { entryNamedBy, originalOf } from './log-routes.ts';
import { bytesIn, HttpError, nameIn } from './request.ts';
import type { ReplayResult } from './types.ts';

function results(verdicts: readonly Verdict[]): ReplayResult[] {
  return verdicts.map((verdict) => ({
    identifier: verdict.particulars.identifier,
    result: verdict.result,
    reason: verdict.result === 'accepted' ? null : verdict.reason,
  }));
}

export function practiceRoutes(app: FastifyInstance, station: Station, practice: Practice): void {
  app.post('/api/practice/samples/:name', async (request) => {
    const verdicts = await practice.trySample(nameIn(request));
    if (!verdicts) throw new HttpError(404, 'There is no such sample.');
    return results(verdicts);
  });

  app.post('/api/practice/feeds/:feed/:name', (request) => {
    const { feed, name } = z
      .object({ feed: z.enum(FEED_NAMES), name: z.string() })
      .parse(request.params);
    if (!practice.publishSample(name, feed)) throw new HttpError(404, 'There is no such sample.');
    return {};
  });

  app.post('/api/practice/replay', { bodyLimit: MAX_MESSAGE_BYTES }, async (request) => {
    const { name } = z
      .object({ name: z.string().max(255).default('a saved file') })
      .parse(request.query);
    return results(await practice.replay(bytesIn(request), collapse(name)));
  });

  app.post('/api/practice/replay/:seq', async (request) => {
    const entry = entryNamedBy(request, station.log);
    const bytes = originalOf(entry, station.log);
    return results(await practice.replay(bytes, `Log entry ${entry.seq}`, entry.identifier));
  });

  app.post('/api/practice/endec/:action', (request) => {
    const { action } = z.object({ action: z.enum(['hear', 'send']) }).parse(request.params);
    practice.rack.promptEndec(action);
    return {};
  });

  app.post('/api/practice/speakers', async (request) => {
    await practice.setSpeakers(z.object({ on: z.boolean() }).parse(request.body).on);
    station.events.emit('change');
    return {};
  });
}
