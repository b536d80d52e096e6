import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Entry } from '../log/entry.ts';
import type { LogReader } from '../log/reader.ts';
import { VIEW_NAMES } from '../log/views.ts';
import { HttpError, idIn } from './request.ts';

const time = z.iso.datetime({ offset: true }).transform(Date.parse);

const page = z.object({
  words: z.string().max(200).optional(),
  kinds: z
    .string()
    .max(400)
    .transform((list) => list.split(',').filter(Boolean))
    .optional(),
  show: z.enum(VIEW_NAMES).optional(),
  from: time.optional(),
  to: time.optional(),
  before: z.coerce.number().int().optional(),
  limit: z.coerce.number().int().min(1).max(1000).default(200),
});

export function entryNamedBy(request: FastifyRequest, log: LogReader): Entry {
  const { seq } = z.object({ seq: z.coerce.number().int() }).parse(request.params);
  const entry = log.entry(seq);
  if (!entry) throw new HttpError(404, `The log has no entry ${seq}.`);
  return entry;
}

export function originalOf(entry: Entry, log: LogReader): Buffer {
  const bytes = entry.original && log.original(entry.original);
  if (!bytes) throw new HttpError(404, `Entry ${entry.seq} has no original message.`);
  return bytes;
}

export function logRoutes(app: FastifyInstance, log: LogReader): void {
  app.get('/api/log', (request) => log.find(page.parse(request.query)));

  app.get('/api/alerts/:id/story', (request) => {
    const id = idIn(request);
    const { thread } = z.object({ thread: z.stringbool().default(true) }).parse(request.query);
    return thread ? log.threadStory(id) : log.story(id);
  });

  app.get('/api/log/:seq/original', (request, reply) => {
    const entry = entryNamedBy(request, log);
    // Never as XML: a browser would run a stylesheet or a script that a sender put inside.
    return reply
      .type('application/octet-stream')
      .header('content-disposition', `attachment; filename="message-${entry.seq}.xml"`)
      .send(originalOf(entry, log));
  });

  app.get('/api/log/:seq/audio', (request, reply) => {
    const { seq, audio } = entryNamedBy(request, log);
    if (!audio || !existsSync(audio)) throw new HttpError(404, `Entry ${seq} has no recording.`);
    return reply.sendFile(basename(audio), dirname(audio));
  });
}
