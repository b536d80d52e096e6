// Reports, backups and verifying. All of it is done in a worker.
import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { REPORT_FORMATS, REPORT_KINDS, spanOf } from '../compliance/reports/request.ts';
import type { Station } from '../station/station.ts';
import { causeOf } from '../text/words.ts';
import { HttpError } from './request.ts';

const TYPES = { pdf: 'application/pdf', csv: 'text/csv; charset=utf-8' };

const reportQuery = z.object({
  kind: z.enum(REPORT_KINDS).default('log'),
  format: z.enum(REPORT_FORMATS).default('pdf'),
  from: z.iso.date(),
  to: z.iso.date(),
});

export function archiveRoutes(app: FastifyInstance, station: Station): void {
  const { maintenance, dataDir, now } = station;

  app.get('/api/report', async (request, reply) => {
    const query = reportQuery.parse(request.query);
    try {
      spanOf(query, 'UTC');
    } catch (error) {
      throw new HttpError(400, causeOf(error));
    }
    const folder = await mkdtemp(join(tmpdir(), 'tocsin-report-'));
    const tidy = () => void rm(folder, { recursive: true, force: true }).catch(() => {});
    const name = `${query.kind}-${query.from}-to-${query.to}.${query.format}`;
    const out = join(folder, name);
    await maintenance.jobs.run('report', { ...query, dataDir, out, now: now() }).catch((error) => {
      tidy();
      throw new HttpError(500, `The report cannot be made: ${causeOf(error)}.`);
    });
    return reply
      .type(TYPES[query.format])
      .header('content-disposition', `attachment; filename="${name}"`)
      .send(createReadStream(out).once('close', tidy));
  });

  app.post('/api/archive/backup', (request) => maintenance.backUp(request.caller.name));

  app.post('/api/archive/verify', (request) => maintenance.verify(request.caller.name));
}
