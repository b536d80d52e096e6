// From a signer's certificate up to the trust store, as things stood when the message was sent.
import type { X509Certificate } from 'node:crypto';
import { quote } from '../../text/words.ts';
import { usageOf } from './extensions.ts';
import { nameLine, shortName } from './subject.ts';

const MAX_CHAIN_LENGTH = 6;
/** Certificates that all issued each other make very many paths. */
const MAX_STEPS = 64;
const MIN_RSA_BITS = 2048;

function day(date: Date): string {
  return date.toISOString().slice(0, 10);
}

function flawInItself(certificate: X509Certificate, at: number): string | null {
  const { validFromDate, validToDate, publicKey } = certificate;
  if (at > validToDate.getTime()) {
    return `expired on ${day(validToDate)}, before the message was sent`;
  }
  if (at < validFromDate.getTime()) {
    return `was not valid until ${day(validFromDate)}, after the message was sent`;
  }
  const bits = publicKey.asymmetricKeyDetails?.modulusLength ?? Infinity;
  return bits < MIN_RSA_BITS ? `has a key of only ${bits} bits` : null;
}

/** `place` counts from the signer, at 0. */
function flawInRole(certificate: X509Certificate, place: number, isTrusted: boolean) {
  const powers = usageOf(certificate);
  if (powers.unknownLimit) return `has a limit that Tocsin cannot check (${powers.unknownLimit})`;
  if (powers.hasBrokenHash && !isTrusted) return 'was issued with MD5 or an older hash';
  if (place === 0) return powers.signsMessages ? null : 'is not for signing messages';
  const isAuthority = powers.isAuthority || (powers.isVersion1 && isTrusted);
  if (!isAuthority) return 'is not an authority, and may issue no certificates';
  if (!powers.signsCertificates) return 'is not for signing certificates';
  return place - 1 > powers.pathLength ? 'does not allow so long a chain under it' : null;
}

/** Why the signer is not trusted; null if it is. `offered` came with the message. */
export function chainFlaw(
  signer: X509Certificate,
  offered: readonly X509Certificate[],
  trusted: readonly X509Certificate[],
  sentAt: number,
): string | null {
  const candidates = [...trusted, ...offered];
  let steps = 0;

  function climb(certificate: X509Certificate, below: readonly X509Certificate[]): string | null {
    const isTrusted = trusted.some((each) => each.raw.equals(certificate.raw));
    const flaw =
      flawInItself(certificate, sentAt) ?? flawInRole(certificate, below.length, isTrusted);
    if (flaw) return `the certificate of ${quote(shortName(certificate))} ${flaw}`;
    if (isTrusted) return null;

    const path = [...below, certificate];
    let firstFlaw: string | undefined;
    // An authority that was renewed appears twice, and either may be the one that holds.
    for (const issuer of candidates) {
      if (issuer.subject !== certificate.issuer) continue;
      if (path.some((each) => each.raw.equals(issuer.raw))) continue;
      if (path.length >= MAX_CHAIN_LENGTH || ++steps > MAX_STEPS) break;
      if (!certificate.verify(issuer.publicKey)) continue;
      const flawAbove = climb(issuer, path);
      if (flawAbove === null) return null;
      firstFlaw ??= flawAbove;
    }
    return (
      firstFlaw ??
      `neither that certificate nor its issuer (${nameLine(certificate.issuer)}) is in the trust store`
    );
  }

  return climb(signer, []);
}
