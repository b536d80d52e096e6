// A reference receiver: what a home device would do with each document, in words. The standard
// leaves that to others, so this follows the meanings that section 3.4 gives to the elements.
import { baseLanguage } from '../../../../src-main/same/language.ts';
import { locationsOverlap } from '../../../../src-main/same/location.ts';
import { DEFAULT_LIFE_MS, type HomeAlert } from './document.ts';

export interface Viewer {
  language: string;
  /** A SAME location code, or null if the device does not know where it is. */
  place: string | null;
  /** The address of the channel being watched. */
  channel: string | null;
  wantsNormal: boolean;
}

function isFor({ TargetLocation }: HomeAlert, place: string | null): boolean {
  if (place === null || TargetLocation.length === 0) return true;
  return TargetLocation.some(({ StateCode, CountyCode, SubDivision }) => {
    const county = String(1000 * StateCode + CountyCode).padStart(5, '0');
    const parts = SubDivision.length > 0 ? SubDivision : [0];
    return parts.some((part) => locationsOverlap(`${part}${county}`, place));
  });
}

function reasonToIgnore(alert: HomeAlert, viewer: Viewer): string | null {
  if (alert.AlertPriority === 'Test') return "it is an operator's test";
  if (!isFor(alert, viewer.place)) return 'it is for another place';
  if (alert.AlertPriority === 'Normal' && !viewer.wantsNormal)
    return 'the viewer has turned normal alerts off';
  const isException = alert.ExceptionChannel.some((each) => each.ResourceURL === viewer.channel);
  return isException ? 'the channel being watched carries it' : null;
}

function presentation(alert: HomeAlert, { language }: Viewer): string[] {
  const { info, DetailsChannel, RetuneDuration, LockoutDuration } = alert;
  const words =
    info.find(({ Language }) => baseLanguage(Language) === baseLanguage(language)) ?? info[0];
  const audio = words?.AlertAudioReference?.ResourceURL;
  const needsChannel =
    (alert.AudioComponentRequired && !audio) ||
    (alert.VisualComponentRequired && !words?.AlertText);
  return [
    DetailsChannel &&
      needsChannel &&
      `tunes to ${DetailsChannel.ResourceURL} for ${RetuneDuration} s`,
    audio && `plays ${audio}`,
    LockoutDuration && `ignores the viewer for ${LockoutDuration} s`,
    words?.AlertText && `shows [${words.Language}] ${words.AlertText}`,
  ].flatMap((step) => step || []);
}

export class HomeReceiver {
  readonly viewer: Viewer = { language: 'en', place: null, channel: null, wantsNormal: true };
  readonly #known = new Map<string, { readonly version: number; readonly expiresAt: number }>();

  receive(alert: HomeAlert, now: number): string {
    const key = JSON.stringify([alert.SenderID, alert.AlertID]);
    const name = `${alert.EventCode.value} (${alert.AlertPriority})`;
    const expiresAt = alert.EventExpires ? Date.parse(alert.EventExpires) : now + DEFAULT_LIFE_MS;
    for (const [other, each] of this.#known) if (each.expiresAt <= now) this.#known.delete(other);

    if (expiresAt <= now)
      return this.#known.delete(key) ? `Erases ${name}` : `Ignores ${name}: it has expired`;
    if (this.#known.get(key)?.version === alert.AlertVersion)
      return `Ignores ${name}: it is a duplicate`;
    this.#known.set(key, { version: alert.AlertVersion, expiresAt });
    const reason = reasonToIgnore(alert, this.viewer);
    if (reason) return `Ignores ${name}: ${reason}`;
    return `Presents ${name}: ${presentation(alert, this.viewer).join('; ')}`;
  }
}
