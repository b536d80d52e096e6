import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { falseAlertParts, joinReport } from '../desk/false-alert-text.ts';
import { FCC_ADDRESS } from '../desk/false-alerts.ts';
import type { Station } from '../station/station.ts';
import { deskOf, previewOf } from './desk-context.ts';
import type { FalseAlertReport } from './desk-types.ts';
import { HttpError, idIn } from './request.ts';

const MAX_CAUSE_LENGTH = 4000;
const withCause = z.object({ cause: z.string().trim().max(MAX_CAUSE_LENGTH).optional() });

const RECORDED = 'It is recorded as false, but no correction was sent.';
const INSTEAD = 'If the public may still believe it, correct it on air another way.';

export function falseAlertRoutes(app: FastifyInstance, station: Station): void {
  const { falseAlerts, runner, log, events } = station;
  const own = () => station.configuration.settings.station;

  app.get('/api/desk/correction/:id', (request) => {
    const correction = falseAlerts.correctionFor(idIn(request), deskOf(station, request), own());
    if (typeof correction === 'string') throw new HttpError(409, correction);
    return previewOf(correction, station, request);
  });

  // 200 means that a correction is queued, so one that is only recorded is a 409 that says so.
  app.post('/api/desk/correction/:id', (request) => {
    const outcome = falseAlerts.correct(idIn(request), deskOf(station, request), own());
    if (typeof outcome === 'string') throw new HttpError(409, outcome);
    events.emit('change');
    const { refusal, stillOnAir } = outcome;
    if (refusal)
      throw new HttpError(409, [RECORDED, refusal, stillOnAir, INSTEAD].filter(Boolean).join(' '));
    return { stillOnAir };
  });

  app.post('/api/desk/false-alert/:id', (request) => {
    const { cause } = withCause.parse(request.body ?? {});
    const outcome = falseAlerts.record(idIn(request), deskOf(station, request));
    if (typeof outcome === 'string') throw new HttpError(409, outcome);
    if (cause) falseAlerts.keepCause(idIn(request), cause, request.caller.name);
    events.emit('change');
    return { stillOnAir: outcome.stillOnAir };
  });

  app.get('/api/desk/report/:id', (request): FalseAlertReport => {
    const { id, country } = own();
    const parts = falseAlertParts(log, idIn(request), id, country);
    if (!parts) throw new HttpError(404, 'That alert was not marked as false.');
    const to = country === 'US' && !runner.isPractice ? FCC_ADDRESS : null;
    return { to, subject: `False alert report from ${id}`, text: joinReport(parts), ...parts };
  });

  app.post('/api/desk/report/:id', (request) => {
    const { cause } = withCause.parse(request.body ?? {});
    const { name } = request.caller;
    const isKept = cause && falseAlerts.keepCause(idIn(request), cause, name);
    const isMarked = falseAlerts.markReported(idIn(request), name);
    if (!isMarked && !isKept) throw new HttpError(404, 'No report is owed for that alert.');
    events.emit('change');
    return {};
  });
}
