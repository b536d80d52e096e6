import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Captures } from '../capture/capture.ts';
import { quote } from '../text/words.ts';
import { HttpError } from './request.ts';
import type { CaptureName, SavedCapture } from './types.ts';

const capturePath = z.object({ group: z.string(), name: z.string() });

export function captureRoutes(app: FastifyInstance, captures: Captures): void {
  app.get('/api/captures', (): CaptureName[] =>
    captures.all.map(({ subject: { group, name } }) => ({ group, name })),
  );

  app.get('/api/captures/:group/:name', (request): SavedCapture => {
    const { group, name } = capturePath.parse(request.params);
    const found = captures.all.find(
      ({ subject }) => subject.group === group && subject.name === name,
    );
    if (!found)
      throw new HttpError(404, `Nothing called ${quote(name)} has a link that is captured.`);
    return found.save();
  });
}
