// Certificates as people save them: PEM in any encoding and amid any text, DER, bare base64, or
// a PKCS #7 bundle (.p7b) in either form.
import { X509Certificate } from 'node:crypto';
import { attempt } from '../system/attempt.ts';
import { decodeText } from '../text/decode.ts';

export const MAX_CERTIFICATE_FILE_BYTES = 2 * 1024 * 1024;

export type CertificateReading =
  | { readonly ok: true; readonly certificates: readonly X509Certificate[] }
  | { readonly ok: false; readonly reason: string; readonly isEmpty?: true };

/** Word processors and mail programs turn runs of hyphens into dashes. */
const BOUNDARY =
  /[-\u2010-\u2015]\s{0,3}(BEGIN|END)\s{1,3}([A-Z0-9][A-Z0-9 #]{0,40})[-\u2010-\u2015]/gi;
const CERTIFICATE_LABEL = /^((X509|TRUSTED) )?CERTIFICATE$|^(PKCS ?#?7|CMS)/;
const SEQUENCE = 0x30;
const CONSTRUCTED = 0x20;
const MAX_DEPTH = 5;

/** Walks DER, and gathers every value that is a certificate. False if the bytes are not DER. */
function gather(der: Buffer, found: X509Certificate[], depth = 0): boolean {
  for (let at = 0; at + 2 <= der.length; ) {
    const [tag = 0, first = 0] = der.subarray(at, at + 2);
    if (depth === 0 && tag !== SEQUENCE) return at > 0;
    const lengthBytes = first > 0x80 ? first - 0x80 : 0;
    const start = at + 2 + lengthBytes;
    if (lengthBytes > 3 || start > der.length) return false;
    // Java writes bundles with an indefinite length, whose content simply follows.
    const short = first === 0x80 ? der.length - start : first;
    const end = start + (lengthBytes > 0 ? der.readUIntBE(at + 2, lengthBytes) : short);
    if (end > der.length) return false;
    const mayBeOne = tag === SEQUENCE && der[start] === SEQUENCE && end - at > 128;
    const certificate = mayBeOne && attempt(() => new X509Certificate(der.subarray(at, end)));
    if (certificate) found.push(certificate);
    else if (tag & CONSTRUCTED && depth < MAX_DEPTH) {
      gather(der.subarray(start, end), found, depth + 1);
    }
    at = end;
  }
  return true;
}

function inDer(der: Buffer): X509Certificate[] {
  const found: X509Certificate[] = [];
  return gather(der, found) ? found : [];
}

function inBase64(text: string): X509Certificate[] {
  return inDer(Buffer.from(text.replace(/\\[rn]|[^A-Za-z0-9+/]/g, ''), 'base64'));
}

function inPem(text: string): CertificateReading | null {
  const boundaries = [...text.matchAll(BOUNDARY)];
  const certificates: X509Certificate[] = [];
  for (const [place, { 0: whole, 1: word = '', 2: label = '', index }] of boundaries.entries()) {
    if (word.toUpperCase() === 'END' || !CERTIFICATE_LABEL.test(label.trim().toUpperCase()))
      continue;
    const found = inBase64(text.slice(index + whole.length, boundaries[place + 1]?.index));
    if (found.length === 0) {
      const line = text.slice(0, index).split(/\r\n?|\n/).length;
      return { ok: false, reason: `the certificate at line ${line} is damaged or cut short` };
    }
    certificates.push(...found);
  }
  if (certificates.length > 0) return { ok: true, certificates };
  const other = boundaries[0]?.[2]?.trim().toLowerCase();
  return other
    ? { ok: false, reason: `it holds no certificate, only a block of the kind "${other}"` }
    : null;
}

export function withoutRepeats(certificates: readonly X509Certificate[]): X509Certificate[] {
  return [...new Map(certificates.map((each) => [each.fingerprint256, each])).values()];
}

function whyNone(bytes: Buffer, text: string): string {
  if (text.startsWith('PK\x03\x04'))
    return 'it is a ZIP archive: unpack it, and use the files in it';
  if (bytes[0] === SEQUENCE && (bytes[1] ?? 0) >= 0x80) {
    return 'it is damaged, or is a key or a PKCS #12 (.pfx) file: export the certificate alone';
  }
  return 'it holds no certificate in PEM, DER or PKCS #7 form';
}

export function readCertificates(file: Uint8Array): CertificateReading {
  if (file.length > MAX_CERTIFICATE_FILE_BYTES) {
    return { ok: false, reason: `it is larger than ${MAX_CERTIFICATE_FILE_BYTES / 2 ** 20} MB` };
  }
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  const binary = inDer(bytes);
  if (binary.length > 0) return { ok: true, certificates: withoutRepeats(binary) };
  const text = decodeText(bytes);
  const reading = inPem(text) ?? { ok: true, certificates: inBase64(text) };
  if (!reading.ok) return reading;
  if (reading.certificates.length > 0) {
    return { ok: true, certificates: withoutRepeats(reading.certificates) };
  }
  const isEmpty = text.split(/[\r\n]/).every((line) => /^(#|$)/.test(line.trim()));
  if (isEmpty) return { ok: false, reason: 'it holds no certificate', isEmpty };
  return { ok: false, reason: whyNone(bytes, text) };
}
