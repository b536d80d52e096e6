// Verifies a message's enveloped signatures. xml-crypto only canonicalizes: which element is
// covered, and by which key, is decided here, so that a message has no say in either.
import { hash, verify, type X509Certificate } from 'node:crypto';
import { DOMParser, type Document, type Element, type Node } from '@xmldom/xmldom';
import { causeOf, quote } from '../../text/words.ts';
import { occursMoreThan } from '../limits.ts';
import type { CapMessage } from '../message.ts';
import { readCapDocument } from '../read.ts';
import { parseCapTime } from '../time.ts';
import { chainFlaw } from './chain.ts';
import {
  type CanonicalForm,
  childrenOf,
  readSignature,
  type SignatureClaim,
} from './signature-element.ts';
import { nameLine, shortName, subjectMatches } from './subject.ts';
import { BadSignature, type SignaturePolicy, type Verification } from './verification.ts';

const MAX_SIGNATURES = 4;
/** A DOM takes far more memory than its text. The largest real messages have a few thousand tags. */
const MAX_TAGS = 200_000;
/** Canonicalizing copies the declarations in scope for every element. */
const MAX_NAMESPACES = 2000;

function parse(xml: string): Document {
  if (occursMoreThan(MAX_TAGS, xml, '<') || occursMoreThan(MAX_NAMESPACES, xml, 'xmlns:')) {
    throw new Error(`it has more than ${MAX_TAGS} tags or ${MAX_NAMESPACES} namespace prefixes`);
  }
  const parser = new DOMParser({
    locator: false,
    // xmldom's default is XML 1.1's, which also turns U+0085 and U+2028 into line ends.
    normalizeLineEndings: (text) => text.replace(/\r\n?/g, '\n'),
    onError(level, message) {
      if (level !== 'warning') throw new Error(message);
    },
  });
  return parser.parseFromString(xml, 'text/xml');
}

/** The prefixes that an element has from its ancestors and does not declare itself. */
function inheritedNamespaces(element: Element) {
  const nearest = new Map<string, { namespaceURI: string; isOwn: boolean }>();
  for (let node: Node | null = element; node?.nodeType === 1; node = node?.parentNode ?? null) {
    for (const { name, value } of (node as Element).attributes) {
      const prefix = /^xmlns(?::|$)(.*)/.exec(name)?.[1];
      if (prefix === undefined || nearest.has(prefix)) continue;
      nearest.set(prefix, { namespaceURI: value, isOwn: node === element });
    }
  }
  return [...nearest]
    .filter(([prefix, { isOwn }]) => !isOwn && prefix !== (element.prefix ?? ''))
    .filter(([, { namespaceURI }]) => namespaceURI !== '')
    .map(([prefix, { namespaceURI }]) => ({ prefix, namespaceURI }));
}

function canonical(node: Document | Element, { Canonicalizer, prefixes }: CanonicalForm): Buffer {
  const text = new Canonicalizer().process(node as never, {
    inclusiveNamespacesPrefixList: prefixes,
    ancestorNamespaces: node.nodeType === 1 ? inheritedNamespaces(node as Element) : [],
  });
  return Buffer.from(text);
}

/** The certificate whose key made the signature. One that names none is tried against the store. */
function findSigner(claim: SignatureClaim, policy: SignaturePolicy): X509Certificate {
  const { method, value, certificates } = claim;
  const signed = canonical(claim.signedInfo, claim.signedInfoForm);
  const signer = (certificates.length > 0 ? certificates : policy.trusted).find(
    ({ publicKey: key }) =>
      key.asymmetricKeyType === method.key &&
      verify(method.hash, signed, { key, dsaEncoding: 'ieee-p1363' }, value),
  );
  if (signer) return signer;
  throw new BadSignature(
    certificates.length > 0
      ? 'was not made by the certificate that it carries: it was altered or forged'
      : 'carries no certificate, and none in the trust store made it',
  );
}

function canonicalWithout(removed: readonly Element[], alert: Element, claim: SignatureClaim) {
  const places = removed.map((element) => ({ element, before: element.nextSibling }));
  for (const element of removed) alert.removeChild(element);
  try {
    const root = claim.coversDocument ? (alert.ownerDocument as Document) : alert;
    return canonical(root, claim.alertForm);
  } finally {
    for (const { element, before } of places.toReversed()) alert.insertBefore(element, before);
  }
}

/** NAAD's signatures each cover the alert without any; a standard one covers the others too. */
function coveredMessage(signature: Element, alert: Element, claim: SignatureClaim): CapMessage {
  const all = childrenOf(alert, 'Signature');
  for (const removed of all.length > 1 ? [all, [signature]] : [all]) {
    const bytes = canonicalWithout(removed, alert, claim);
    if (!hash(claim.digestHash, bytes, 'buffer').equals(claim.digest)) continue;
    const { readings, wrapper } = readCapDocument(bytes);
    if (!wrapper && readings[0]?.ok) return readings[0].message;
    throw new BadSignature('covers something that is not one CAP alert');
  }
  throw new BadSignature('does not match: the message was altered after it was signed');
}

function verifyOne(signature: Element, alert: Element, policy: SignaturePolicy): Verification {
  const claim = readSignature(signature, alert);
  const signer = findSigner(claim, policy);
  const message = coveredMessage(signature, alert, claim);
  const sent = parseCapTime(message.sent);
  if (!sent) throw new BadSignature('cannot be dated, as the sent time is missing or unreadable');
  const flaw = chainFlaw(signer, claim.certificates, policy.trusted, sent.at);
  if (flaw) throw new BadSignature(`by ${quote(shortName(signer))} is not trusted: ${flaw}`);
  const { signers } = policy;
  const subject = nameLine(signer.subject);
  if (signers.length > 0 && !signers.some((pattern) => subjectMatches(signer, pattern))) {
    throw new BadSignature(`is by a signer that is not permitted for this source (${subject})`);
  }
  return { ok: true, message, signer: subject };
}

function failure(error: unknown): string {
  if (error instanceof BadSignature) return error.message;
  return `cannot be checked (${causeOf(error).slice(0, 120)})`;
}

const UNSIGNED: Verification = {
  ok: false,
  reason: 'It is not signed, and a signature is required.',
};

/** One signature that holds under a trusted and permitted signer is enough. Never throws. */
export function verifyMessage(xml: string, policy: SignaturePolicy): Verification {
  if (!xml.includes('Signature')) return UNSIGNED;
  let alert: Element;
  try {
    alert = parse(xml).documentElement as Element;
  } catch (error) {
    return { ok: false, reason: `Its signature ${failure(error)}.` };
  }
  const signatures = childrenOf(alert, 'Signature');
  if (signatures.length === 0) return UNSIGNED;
  if (signatures.length > MAX_SIGNATURES) {
    return { ok: false, reason: `It has more than ${MAX_SIGNATURES} signatures.` };
  }
  const failures = new Set<string>();
  for (const signature of signatures) {
    try {
      return verifyOne(signature, alert, policy);
    } catch (error) {
      failures.add(failure(error));
    }
  }
  return { ok: false, reason: `Its signature ${[...failures].join('. Its other signature ')}.` };
}
