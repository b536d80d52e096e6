// The names behind the codes, for the console's pickers.
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { EVENT_CODES, eventNames } from '../same/events.ts';
import { allLocations } from '../same/places.ts';
import type { Station } from '../station/station.ts';
import { placeWords } from '../translate/place-words.ts';
import type { Names } from './types.ts';

export function nameRoutes(app: FastifyInstance, station: Station): void {
  app.get('/api/names', (request): Names => {
    const { language } = z
      .object({ language: z.enum(['en', 'es', 'fr']).default('en') })
      .parse(request.query);
    const { importedPlaces } = station.configuration;
    return {
      events: Object.fromEntries(EVENT_CODES.map((code) => [code, eventNames(code)[language]])),
      places: allLocations(importedPlaces).map((code) => [
        code,
        placeWords([code], language, importedPlaces),
      ]),
    };
  });
}
