// Notifications, monitoring and the group.
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { MONITORING_PATHS } from '../notify/monitoring/pages.ts';
import type { Station } from '../station/station.ts';
import { causeOf } from '../text/words.ts';
import { HttpError, nameIn } from './request.ts';

export function notifyRoutes(app: FastifyInstance, { notifier }: Station): void {
  for (const path of MONITORING_PATHS) {
    app.get(path, async (_request, reply) => {
      const { status, type, body } = await notifier.pages.get(path);
      return reply.code(status).type(type).send(body);
    });
  }

  app.get('/api/settings/notifications', () => notifier.channels());

  app.post('/api/settings/notifications/:name/test', async (request) => {
    const result = await notifier.tryOut(nameIn(request), request.caller.name).catch((error) => {
      throw new HttpError(409, `The test was not delivered: ${causeOf(error)}.`);
    });
    return { result };
  });

  app.get('/api/group', (request) => {
    const { alert } = z.object({ alert: z.string().optional() }).parse(request.query);
    if (!notifier.roster) throw new HttpError(409, 'This station does not watch a group.');
    return notifier.roster.view(alert);
  });
}
