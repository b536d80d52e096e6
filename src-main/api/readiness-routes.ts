// Accepting a reason why the station is not ready, and taking that back.
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Station } from '../station/station.ts';
import { unlessRefused } from './request.ts';

const NOTE = 'should say why, in up to 4,000 characters';
const note = z.string(NOTE).trim().min(1, NOTE).max(4000, NOTE);
const name = z.object({ code: z.string(), subject: z.string().nullable().default(null) });

export function readinessRoutes(app: FastifyInstance, { readiness }: Station): void {
  app.post('/api/readiness/accept', ({ body, caller }) => {
    const { note: text, ...reason } = name.extend({ note }).parse(body);
    return unlessRefused(readiness.accept(reason, text, caller.name));
  });

  app.post('/api/readiness/withdraw', ({ body, caller }) => {
    const { note: text, ...reason } = name.extend({ note: note.optional() }).parse(body);
    return unlessRefused(readiness.withdraw(reason, text, caller.name));
  });
}
