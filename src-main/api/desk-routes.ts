// Sending from the desk. A test and a real warning have separate routes, and neither takes the
// other's events.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type OriginationContext, originate, ownAlert } from '../air/originate.ts';
import { MAX_MESSAGE_BYTES } from '../cap/limits.ts';
import { weekOf } from '../compliance/review/this-week.ts';
import { ABANDON_WORD } from '../desk/abandon.ts';
import {
  draftProblem,
  draftSchema,
  TEST_EVENTS,
  templatesOf,
  warningsFor,
} from '../desk/drafts.ts';
import { may } from '../people/roles.ts';
import { eventNames } from '../same/events.ts';
import type { Station } from '../station/station.ts';
import { collapse } from '../text/words.ts';
import { deskOf, previewOf, soundTroubleOf } from './desk-context.ts';
import type { AbandonView, AudioPreview, DeskView } from './desk-types.ts';
import { falseAlertRoutes } from './false-alert-routes.ts';
import { authenticate, credentials } from './people-routes.ts';
import { HttpError, unlessRefused } from './request.ts';

/** A draft may carry its audio. */
const WITH_AUDIO = { bodyLimit: 4 * MAX_MESSAGE_BYTES };
const KEYS_REMEMBERED = 100;

const sending = z.object({
  draft: draftSchema,
  /** Made once for each draft, so that a request which is repeated sends once. */
  key: z.string().min(8).max(100),
});
const warningSending = sending.extend({
  typedName: z.string().max(200),
  second: credentials.optional(),
});

// By station and not by server, so that the desk and the remote panel share them.
const usedKeys = new WeakMap<Station, string[]>();

function refuse(station: Station, request: FastifyRequest, event: string, reason: string): never {
  station.append({ kind: 'refused', event, by: request.caller.name, reason });
  throw new HttpError(403, reason);
}

function send(
  { draft, key }: z.output<typeof sending>,
  station: Station,
  desk: OriginationContext,
): object {
  const keys = usedKeys.get(station) ?? [];
  if (keys.includes(key)) return {};
  const problem = draftProblem(draft, station.configuration.settings.station);
  if (problem) throw new HttpError(400, problem);
  unlessRefused(originate(draft, desk));
  usedKeys.set(station, [...keys.slice(-KEYS_REMEMBERED), key]);
  return {};
}

/** In any of the console's languages, whatever the case and the accents. */
function isNameOf(event: string, typed: string): boolean {
  const same = (name: string) =>
    name.localeCompare(collapse(typed), 'en', { sensitivity: 'base', ignorePunctuation: true }) ===
    0;
  return Object.values(eventNames(event)).some(same);
}

function sendingRoutes(app: FastifyInstance, station: Station): void {
  app.post('/api/desk/test', WITH_AUDIO, (request) => {
    const body = sending.parse(request.body);
    const { event } = body.draft;
    if (!TEST_EVENTS.includes(event))
      refuse(station, request, event, `${event} is not a test, and cannot be sent as one.`);
    return send(body, station, deskOf(station, request));
  });

  app.post('/api/desk/warning', WITH_AUDIO, async (request) => {
    const body = warningSending.parse(request.body);
    const { event } = body.draft;
    const { caller } = request;
    const { settings } = station.configuration;
    const no: (reason: string) => never = (reason) => refuse(station, request, event, reason);
    if (!warningsFor(caller, settings.desk).includes(event)) {
      no(
        `A user of the category ${caller.category} may not send ${eventNames(event).en} as a real warning.`,
      );
    }
    if (!isNameOf(event, body.typedName)) no("The name that was typed is not the event's name.");
    if (!settings.desk.secondPerson) return send(body, station, deskOf(station, request));

    if (!body.second) no('A real warning needs a second person at this station.');
    const second = await authenticate(station.sessions, body.second, request.ip);
    if (second.name === caller.name || !may(second, 'operate')) {
      no('The second person must be another user, at the Master Control level or higher.');
    }
    return send(body, station, deskOf(station, request, `${second.name} confirmed it.`));
  });
}

export function deskRoutes(app: FastifyInstance, station: Station): void {
  sendingRoutes(app, station);
  falseAlertRoutes(app, station);

  app.get('/api/desk', (request): DeskView => {
    const { configuration, compliance } = station;
    const { settings } = configuration;
    return {
      templates: templatesOf(settings.desk, settings.station),
      warnings: may(request.caller, 'operate') ? warningsFor(request.caller, settings.desk) : [],
      secondPerson: settings.desk.secondPerson,
      week: weekOf(compliance.reading, settings.compliance.weeklyTest.schedule),
    };
  });

  app.post('/api/desk/preview', (request) =>
    previewOf(draftSchema.parse(request.body), station, request),
  );

  app.post('/api/desk/preview-audio', WITH_AUDIO, async (request): Promise<AudioPreview> => {
    const { wav, notes } = await station.renderer.renderMessage(
      ownAlert(draftSchema.parse(request.body), deskOf(station, request)).audio,
    );
    return { wav: Buffer.from(wav).toString('base64'), notes };
  });

  app.get('/api/desk/abandon', (): AbandonView => {
    const { forward, desk } = station.configuration.settings;
    return {
      refusal: station.abandon.refusal,
      sound: soundTroubleOf(station),
      onlyLogged: [
        ...new Set(forward.filter(({ mode }) => mode === 'log').flatMap(({ events }) => events)),
      ],
      hasLoop: desk.abandon.loop !== undefined,
      repeatEvents: desk.abandon.repeatEvents,
    };
  });

  app.post('/api/desk/abandon', (request) => {
    const { on, typed } = z
      .object({ on: z.boolean(), typed: z.string().default('') })
      .parse(request.body);
    if (on) unlessRefused(station.abandon.refusal);
    if (on && typed.trim().toUpperCase() !== ABANDON_WORD)
      throw new HttpError(400, `Type ${ABANDON_WORD} to confirm.`);
    station.abandon.switch(on, request.caller.name);
    return {};
  });
}
