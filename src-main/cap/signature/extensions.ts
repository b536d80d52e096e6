// What a certificate may be used for (RFC 5280, 4.2), which Node does not tell.
import type { X509Certificate } from 'node:crypto';
import { AsnConvert } from '@peculiar/asn1-schema';
import { BasicConstraints, Certificate, KeyUsage, KeyUsageFlags } from '@peculiar/asn1-x509';

const KEY_USAGE = '2.5.29.15';
const BASIC_CONSTRAINTS = '2.5.29.19';
/** Besides those two: other names, policies and extended key usage, which limit nothing here. */
const UNDERSTOOD = [KEY_USAGE, BASIC_CONSTRAINTS, '2.5.29.17', '2.5.29.32', '2.5.29.37'];
/** RSA with MD2, MD4 and MD5. */
const BROKEN_HASHES = /^1\.2\.840\.113549\.1\.1\.[234]$/;

export interface CertificateUsage {
  /** The first version of X.509 has no extensions to say what a certificate is for. */
  readonly isVersion1: boolean;
  readonly isAuthority: boolean;
  /** How many authorities may stand between it and a signer. */
  readonly pathLength: number;
  readonly signsMessages: boolean;
  readonly signsCertificates: boolean;
  /** A critical extension that Tocsin cannot honour, such as name constraints. */
  readonly unknownLimit: string | null;
  readonly hasBrokenHash: boolean;
}

const known = new WeakMap<X509Certificate, CertificateUsage>();

function readPowers(certificate: X509Certificate): CertificateUsage {
  const { tbsCertificate, signatureAlgorithm } = AsnConvert.parse(certificate.raw, Certificate);
  const extensions = [...(tbsCertificate.extensions ?? [])];
  const valueFor = (id: string) => extensions.find((each) => each.extnID === id)?.extnValue;
  const [constraintsValue, usageValue] = [valueFor(BASIC_CONSTRAINTS), valueFor(KEY_USAGE)];
  const constraints = constraintsValue && AsnConvert.parse(constraintsValue, BasicConstraints);
  const usage = usageValue && AsnConvert.parse(usageValue, KeyUsage).toNumber();
  const allows = (flags: number) => usage === undefined || (usage & flags) !== 0;
  const unknown = extensions.find((each) => each.critical && !UNDERSTOOD.includes(each.extnID));
  return {
    isVersion1: tbsCertificate.version === 0,
    isAuthority: constraints?.cA ?? false,
    pathLength: constraints?.pathLenConstraint ?? Infinity,
    signsMessages: allows(KeyUsageFlags.digitalSignature | KeyUsageFlags.nonRepudiation),
    signsCertificates: allows(KeyUsageFlags.keyCertSign),
    unknownLimit: unknown?.extnID ?? null,
    hasBrokenHash: BROKEN_HASHES.test(signatureAlgorithm.algorithm),
  };
}

export function usageOf(certificate: X509Certificate): CertificateUsage {
  const powers = known.get(certificate) ?? readPowers(certificate);
  known.set(certificate, powers);
  return powers;
}
