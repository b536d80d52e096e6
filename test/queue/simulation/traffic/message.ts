// The plain description of a message. The judge reads this, and the queue reads the CAP or the
// header that is made from it.
import { DURATIONS, MINUTE } from '../time.ts';

export const COUNTIES = ['040109', '040027', '040017', '040083', '040125'];
export const TOWNS = ['3537001', '3537003', '3537005', '3537007'];

export const SOURCES = {
  ipaws: { source: 'ipaws', trust: 2 },
  nws: { source: 'nws', trust: 1 },
  folder: { source: 'folder', trust: 1 },
  monitor: { source: 'monitor', trust: 0 },
};

/**
 * `places` are warned, and `ended` are told that it is over, in the way that `endsBy` names.
 * `laterPlaces` stand in a second area. `vtec` is `{ action, hazard }`. `severity` and `threat`
 * count up from 0.
 */
export function capMessage(fields) {
  return {
    form: 'cap',
    type: 'Alert',
    status: 'Actual',
    sender: 'tests@tocsin.example',
    references: [],
    vtec: null,
    places: [],
    laterPlaces: [],
    ended: [],
    urgency: 'Immediate',
    severity: 1,
    threat: 0,
    ...fields,
  };
}

export function referencesTo(messages) {
  return messages.map(({ sender, name, sentAt }) => ({ sender, name, sentAt }));
}

/** The same alert as another station relays it: mostly a copy, and sometimes not quite. */
export function radioMessage(random, cap) {
  const { originator, event, sentAt, expiresAt } = cap;
  const exact = DURATIONS.findIndex((minutes) => minutes * MINUTE >= expiresAt - sentAt);
  const step = Math.max(0, exact + random.pick([0, 0, 0, 0, 1, 1, -1, 2]));
  const minute = sentAt - (sentAt % MINUTE) + (random.chance(0.07) ? MINUTE : 0);
  const places = [...cap.places, ...cap.ended];
  return capMessage({
    form: 'radio',
    name: null,
    sender: null,
    originator,
    event,
    places: random.chance(0.07) ? random.some(places) : random.shuffled(places),
    sentAt: minute,
    expiresAt: minute + DURATIONS[step] * MINUTE,
    isDoubtful: random.chance(0.05),
  });
}
