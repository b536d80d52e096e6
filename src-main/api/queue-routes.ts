import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { CONTACTS } from '../devices/endec/contacts.ts';
import type { Station } from '../station/station.ts';
import { proofRoutes } from './proof-routes.ts';
import { HttpError, unlessRefused } from './request.ts';
import { stationView } from './view.ts';

const commandPath = z.object({
  id: z.coerce.number().int(),
  type: z.enum(['send', 'hold', 'dismiss', 'abort', 'end']),
});

const contactPath = z.object({ contact: z.enum(CONTACTS) });
const contactBody = z.object({ on: z.boolean().default(true) });

export function queueRoutes(app: FastifyInstance, station: Station): void {
  proofRoutes(app, station);
  app.get('/api/station', () => stationView(station));
  app.get('/api/monitors', () => station.monitors.views());

  app.post('/api/alerts/endec/:contact', (request) => {
    const { contact } = contactPath.parse(request.params);
    const { on } = contactBody.parse(request.body ?? {});
    if (!on && contact !== 'hold-off')
      throw new HttpError(400, 'Only hold-off can be switched off.');
    return unlessRefused(station.devices.endec.press(contact, request.caller.name, on));
  });

  app.post('/api/alerts/:id/:type', (request) => {
    return unlessRefused(
      station.runner.command({
        ...commandPath.parse(request.params),
        by: request.caller.name,
      }),
    );
  });
}
