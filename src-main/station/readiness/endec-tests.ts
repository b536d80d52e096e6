// A unit that has failed, or a cable that has come off its port, says nothing. Its tests show that it lives.

import { readsEndec } from '../../../drivers/registry.ts';
import { localWords, weekAt } from '../../compliance/calendar.ts';
import { isActivation, REQUIRED_TESTS } from '../../compliance/review/evidence.ts';
import type { Reason } from '../../health/readiness.ts';
import type { Settings } from '../settings/schema.ts';
import { liveReason } from './reason.ts';

/** The state row that says when a test was last seen, or else when the unit was first read. */
export const ENDEC_TEST_ROW = { owner: 'readiness', key: 'endec test' };

export function expectsEndecTests({ devices, station, compliance }: Settings): boolean {
  return station.country === 'US' && compliance.weeklyTest.required && devices.some(readsEndec);
}

/** 47 CFR 11.61(a)(2) and (a)(4). */
export function standsForWeeklyTest(event: string, { compliance }: Settings): boolean {
  if (REQUIRED_TESTS.includes(event)) return true;
  return compliance.weeklyTest.countActivations && isActivation(event);
}

/** Tests come on random days, up to 13 apart, so only a whole calendar week without one is a sign. */
export function endecTestReasons(seenAt: number | null, now: number, settings: Settings): Reason[] {
  const { timeZone = 'UTC' } = settings.station;
  if (seenAt === null || !expectsEndecTests(settings)) return [];
  if (now < weekAt(weekAt(seenAt, timeZone).end, timeZone).end) return [];
  return [
    liveReason(
      { screen: 'settings', section: 'devices' },
      {
        code: 'no-endec-test',
        title: 'ENDEC',
        message: `The ENDEC has reported no weekly test since ${localWords(seenAt, timeZone)}. It may be airing nothing, or its feed may be cut. Send a test from the unit, and check its schedule and its cable.`,
      },
    ),
  ];
}
