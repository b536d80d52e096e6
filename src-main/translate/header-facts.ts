import { eventName, eventPriority, isTestEvent } from '../same/events.ts';
import type { SameHeader } from '../same/header.ts';
import type { Alert } from './alert.ts';
import type { RuleContext } from './finding.ts';
import { placeWords } from './place-words.ts';

/** All that an alert's header tells of it by itself. */
export function factsOf(header: SameHeader, { importedPlaces }: RuleContext) {
  const { event, locations } = header;
  return {
    header,
    events: [event],
    eventName: eventName(event),
    areaName: placeWords(locations, 'en', importedPlaces),
    places: { scheme: 'same', codes: [...new Set(locations)] },
    priority: eventPriority(event),
    isTest: isTestEvent(event),
  } satisfies Partial<Alert>;
}
