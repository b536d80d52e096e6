// Warns before a trusted certificate runs out, as stations missed the 2018 national test by one.
import type { X509Certificate } from 'node:crypto';
import { shortName } from '../cap/signature/subject.ts';
import type { HealthReport } from '../health/report.ts';
import { DAY_MS } from '../text/durations.ts';
import { quote } from '../text/words.ts';
import type { CertificateView } from './view.ts';

const WARNING_DAYS = 60;

type Validity = CertificateView['validity'];

export function validityOf({ validFromDate, validToDate }: X509Certificate, now: number): Validity {
  const left = validToDate.getTime() - now;
  if (left < 0) return 'expired';
  if (left <= WARNING_DAYS * DAY_MS) return 'expiring';
  return validFromDate.getTime() > now ? 'not-yet-valid' : 'valid';
}

export function expiryHealth(certificates: readonly X509Certificate[], now: number): HealthReport {
  const ending = certificates
    .filter((each) => ['expiring', 'expired'].includes(validityOf(each, now)))
    .sort((a, b) => a.validToDate.getTime() - b.validToDate.getTime());
  // One that is about to expire can still be saved, so it is named before one that has.
  const first = ending.find((each) => validityOf(each, now) === 'expiring') ?? ending[0];
  if (!first) {
    const [early] = certificates;
    if (early && certificates.every((each) => validityOf(each, now) === 'not-yet-valid')) {
      const message = `No trusted certificate is valid yet: ${quote(shortName(early))} begins on ${early.validFromDate.toISOString().slice(0, 10)}. Signed alerts are rejected until then. Check the clock, or add the present one under Certificates.`;
      return { state: 'warning', message };
    }
    return { state: 'ok', message: `No trusted certificate expires within ${WARNING_DAYS} days.` };
  }
  const name = `The trusted certificate ${quote(shortName(first))}`;
  const day = first.validToDate.toISOString().slice(0, 10);
  const others = ending.length > 1 ? ` ${ending.length - 1} more also need attention.` : '';
  const message =
    validityOf(first, now) === 'expiring'
      ? `${name} expires on ${day}. From then, alerts signed under it will be rejected. Add its replacement under Certificates, then remove it.`
      : `${name} expired on ${day}. Alerts signed under it are rejected. Add its replacement under Certificates, then remove it.`;
  return { state: 'warning', message: message + others };
}
