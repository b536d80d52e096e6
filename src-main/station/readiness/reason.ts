import type { Reason } from '../../health/readiness.ts';

type Words = Pick<Reason, 'code' | 'title' | 'message'> &
  Partial<Pick<Reason, 'subject' | 'state' | 'acceptable'>>;

/** One that stands until that section of the settings is changed. */
export function settingsReason(section: string, words: Words): Reason {
  const { code, subject = null, state = 'check', title, message, acceptable = true } = words;
  const remedy = { screen: 'settings', section } as const;
  return { code, subject, state, title, message, remedy, live: false, acceptable };
}

/** One that ends when its cause does, so it cannot be accepted. */
export function liveReason(remedy: Reason['remedy'], words: Words): Reason {
  const { code, subject = null, state = 'check', title, message } = words;
  return { code, subject, state, title, message, remedy, live: true, acceptable: false };
}

export function keyOf({ code, subject }: Pick<Reason, 'code' | 'subject'>): string {
  return subject === null ? code : `${code} ${subject}`;
}
