// The weekly review. What operators add is under /api/desk/, which needs their level.
import type { FastifyInstance } from 'fastify';
import { DateTime } from 'luxon';
import { z } from 'zod';
import { isSameName } from '../compliance/review/duties.ts';
import {
  causeFor,
  equipmentEntry,
  type Remark,
  signatureFor,
} from '../compliance/review/remarks.ts';
import { type ReviewedWeek, weeksInFull } from '../compliance/review/weeks.ts';
import { formatHead } from '../log/chain.ts';
import { may } from '../people/roles.ts';
import type { Caller } from '../people/sessions.ts';
import type { Station } from '../station/station.ts';
import { DAY_MS } from '../text/durations.ts';
import { collapse } from '../text/words.ts';
import { HttpError } from './request.ts';
import type { ReviewView } from './review-types.ts';

const WEEKS_A_PAGE = 13;

const words = z.string().trim().min(1).max(4000);
const name = z.string().max(80).transform(collapse).pipe(z.string().min(1));
const date = z.iso.date().refine((text) => text >= '1970' && text < '9999', 'should be after 1970');
const aboutWeek = z.object({ week: date });
const equipment = z.object({
  name,
  change: z.enum(['out', 'restored', 'extended']),
  reason: words,
  /** In the station's zone. Without it, now. */
  time: z.iso.datetime({ local: true }).optional(),
});

function zoneOf({ configuration }: Station): string {
  return configuration.settings.station.timeZone ?? 'UTC';
}

function timeOf(text: string, station: Station): number {
  return DateTime.fromISO(text, { zone: zoneOf(station) }).toMillis();
}

function weekNamed(id: string, station: Station): ReviewedWeek {
  const start = timeOf(id, station);
  const [week] = weeksInFull(station.compliance.reading, { start, end: start + 6.9 * DAY_MS });
  if (week?.id !== id) throw new HttpError(404, `The log has no week that begins on ${id}.`);
  return week;
}

function maySign(caller: Caller, { configuration }: Station): boolean {
  const { chiefOperators } = configuration.settings.compliance;
  if (chiefOperators.length === 0) return may(caller, 'configure');
  const isNamed = chiefOperators.some((chief) => isSameName(chief, caller.name));
  return isNamed && caller.isSignedIn && may(caller, 'operate');
}

export function reviewRoutes(app: FastifyInstance, station: Station): void {
  const { compliance, log, now } = station;

  function add(remark: Remark): object {
    if (typeof remark === 'string') throw new HttpError(409, remark);
    station.append(remark);
    compliance.review();
    return {};
  }

  app.get('/api/review', (request): ReviewView => {
    const { before } = z.object({ before: date.optional() }).parse(request.query);
    const end = before ? timeOf(before, station) : now() + 1;
    const { reading } = compliance;
    const start = end - (WEEKS_A_PAGE + 1) * 7 * DAY_MS;
    const weeks = weeksInFull(reading, { start, end }).reverse();
    return {
      weeks: weeks.slice(0, WEEKS_A_PAGE),
      hasOlder: weeks.length > WEEKS_A_PAGE,
      planned: { weekly: null, monthly: null, ...reading.planned },
      maySign: maySign(request.caller, station),
      outages: compliance.outages.reverse(),
      lastBackup: log.lastOfKind('backup') ?? null,
      lastVerified: log.lastOfKind('verified') ?? null,
      head: formatHead(log.head()),
    };
  });

  app.post('/api/desk/review/note', (request) => {
    const { week, text } = aboutWeek.extend({ text: words }).parse(request.body);
    const { id } = weekNamed(week, station);
    return add({ kind: 'note', week: id, reason: text, by: request.caller.name });
  });

  app.post('/api/desk/review/cause', (request) => {
    const body = aboutWeek.extend({ duty: z.string().max(200), text: words }).parse(request.body);
    return add(causeFor(weekNamed(body.week, station), body.duty, body.text, request.caller.name));
  });

  app.post('/api/desk/review/sign', (request) => {
    const body = aboutWeek.extend({ name: name.optional() }).parse(request.body);
    const { caller } = request;
    if (!maySign(caller, station)) {
      const reason = 'Only a chief operator may sign a week.';
      station.append({ kind: 'refused', by: caller.name, reason });
      throw new HttpError(403, reason);
    }
    // At a station with no users, nobody is signed in, and the signature is the name as typed.
    const by = caller.isSignedIn ? caller.name : body.name;
    if (!by) throw new HttpError(400, 'Type your name to sign.');
    return add(signatureFor(weekNamed(body.week, station), zoneOf(station), log.head(), by));
  });

  app.post('/api/desk/review/equipment', (request) => {
    const { time, ...change } = equipment.parse(request.body);
    const context = { zone: zoneOf(station), now: now(), by: request.caller.name };
    const at = time ? timeOf(time, station) : context.now;
    return add(equipmentEntry({ ...change, time: at }, compliance.outages, context));
  });
}
