import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { readCapDocument, requireMessages } from '../../src-main/cap/read.ts';
import { subjectMatches } from '../../src-main/cap/signature/subject.ts';
import { verifyMessage } from '../../src-main/cap/signature/verify.ts';
import { IPAWS_TRUST } from '../../src-main/feeds/ipaws/settings.ts';
import { NAAD_TRUST } from '../../src-main/feeds/naad/settings.ts';
import {
  AUTHORITY,
  certify,
  DSIG,
  EXCLUSIVE,
  INCLUSIVE,
  MORE,
  sign,
  signatureOf,
  usualParties,
} from '../support/authority.ts';
import { capTime, freshXml, MINUTE } from '../support/cap.ts';
import { CORPUS, needs } from '../support/needs.ts';

const DAY = 24 * 60 * MINUTE;
/** After any certificate that a test goes on to make. */
const alert = (fields = {}) => freshXml({ sent: capTime(Date.now() + 10 * MINUTE), ...fields });

function check(xml, trusted = [usualParties().root], signers = []) {
  const [reading] = requireMessages(readCapDocument(Buffer.from(xml)));
  if (!reading.ok) return reading;
  return verifyMessage(reading.xml, { trusted: trusted.map((each) => each.certificate), signers });
}

describe('real messages', () => {
  beforeEach((context) => needs(context, 'corpus'));

  function real(name) {
    const xml = readFileSync(join(CORPUS, 'cap', `${name}.xml`), 'utf8');
    const [, base64] = /X509Certificate>([^<]+)/.exec(xml.replace(/&#\w+;/g, ''));
    return { xml, own: [{ certificate: new X509Certificate(Buffer.from(base64, 'base64')) }] };
  }

  test.for([
    ['ipaws-administrative', IPAWS_TRUST, 'CN=IPAWSOPEN_200124'],
    ['ipaws-cancel', IPAWS_TRUST, 'CN=IPAWSOPEN_120009'],
    ['ipaws-wireless-only', IPAWS_TRUST, 'CN=IPAWSOPEN_200161'],
    ['naad-statement', NAAD_TRUST, 'CN=dss1.pelmorex.com'],
  ])('%s holds, under the default signers of its feed', ([name, { signers }, signer]) => {
    const { xml, own } = real(name);
    const verification = check(xml, own, signers);
    expect(verification.signer).toContain(signer);
    expect(verification.message).toEqual(readCapDocument(Buffer.from(xml)).readings[0].message);
  });

  test.for(['ipaws-monthly-test', 'naad-wind-immediate', 'naad-embedded-audio'])(
    '%s was edited, and fails',
    (name) => {
      const { xml, own } = real(name);
      expect(check(xml, own).reason).toMatch(/altered/);
    },
  );

  test("the issuer's signature on a NAAD message holds too, though its certificate had expired", () => {
    expect(check(real('naad-statement').xml, []).reason).toMatch(
      /dss1.pelmorex.com" is not trusted.*other signature by "meteo.gc.ca".*expired on 2018-09-29/,
    );
  });

  test("a real message holds inside IPAWS's wrapper", () => {
    const { xml, own } = real('ipaws-administrative');
    const inner = xml.replace(/^<\?xml[^>]*>/, '');
    expect(check(`<ns1:alerts xmlns:ns1="urn:feed">${inner}</ns1:alerts>`, own).ok).toBe(true);
  });
});

describe('messages signed by xmlsec1', () => {
  beforeEach((context) => needs(context, 'openssl', 'xmlsec1'));
  const signed = (xml = alert(), options = {}) => sign(xml, usualParties().agency, options);
  const withId = (xml, name = 'alert') => xml.replace(`<${name}`, `<${name} Id="it"`);
  const prefixed = (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1cap:').replace('xmlns=', 'xmlns:cap=');
  const withSpare = (xml) => xml.replace('<alert', '<alert xmlns:spare="urn:spare" xml:lang="en"');
  const exclusively = `<Transform Algorithm="${EXCLUSIVE}"/>`;
  const keepingSpare = `<Transform Algorithm="${EXCLUSIVE}"><InclusiveNamespaces xmlns="${EXCLUSIVE}" PrefixList="spare"/></Transform>`;

  test.for([
    ['as IPAWS signs', () => signed()],
    ['as NAAD signs', () => signed(withSpare(alert()), { form: INCLUSIVE })],
    ['with SHA-1', () => signed(alert(), { method: `${DSIG}rsa-sha1`, digest: `${DSIG}sha1` })],
    ['with SHA-512', () => signed(alert(), { method: `${MORE}rsa-sha512` })],
    ['with a prefix on the signature', () => signed(alert(), { prefix: 'ds', form: INCLUSIVE })],
    ['with a prefix on the alert', () => signed(prefixed(alert()), { form: INCLUSIVE })],
    ['with an exclusive transform', () => signed(withSpare(alert()), { transforms: exclusively })],
    ['with a list of prefixes', () => signed(withSpare(alert()), { transforms: keepingSpare })],
    ['by the ID of the alert', () => signed(withId(alert()), { uri: '#it' })],
    ['after a stylesheet', () => signed(`<?xml-stylesheet href="cap.xsl"?>\n<!-- x -->${alert()}`)],
    ['with Windows line ends', () => signed().replaceAll('\n', '\r\n')],
    ['with CDATA', () => signed(alert().replace('cover', '<![CDATA[<b>&]]><![CDATA[]]>&#13;'))],
    [
      'with rare characters',
      () =>
        signed(alert({ description: 'é\u0085\u2028\uFFFD🌪' })).replace(/&#x(\w+);/g, (_, hex) =>
          String.fromCodePoint(Number.parseInt(hex, 16)),
        ),
    ],
    ['after a stranger', () => signed(sign(alert(), usualParties().stranger))],
  ])('one signed %s holds', ([, make]) => {
    expect(check(make())).toMatchObject({ ok: true, signer: 'O=FEMA IPAWS, CN=IPAWSOPEN_1' });
  });

  test('of two signatures that each cover the bare alert, as NAAD makes them, one is enough', () => {
    const xml = alert();
    const theirs = signatureOf(sign(xml, usualParties().stranger));
    expect(check(signed(xml).replace('<Signature', `${theirs}<Signature`)).ok).toBe(true);
  });

  test('one whose prefix is declared by its wrapper holds', () => {
    const xml = signed(prefixed(alert())).replace(/^<\?xml[^>]*>/, '');
    const [declaration] = / xmlns:cap="[^"]+"/.exec(xml);
    expect(check(`<feed${declaration}>${xml.replace(declaration, '')}</feed>`).ok).toBe(true);
  });

  test('one that carries no certificate holds only if its signer is in the store', () => {
    const xml = signed(alert(), { keyInfo: false });
    expect(check(xml, [usualParties().agency]).ok).toBe(true);
    expect(check(xml).reason).toMatch(/carries no certificate/);
  });

  const forgedInfo = /<info>.*<\/info>/s.exec(alert({ event: 'EAN' }))[0];
  const forged = alert({ event: 'EAN', identifier: 'forged' });
  const bare = (xml) => xml.replace(/^<\?xml[^>]*>\s*/, '');
  const certificateIn = (xml) => /<X509Certificate>[^<]+<\/X509Certificate>/.exec(xml)[0];
  const xpath = `<Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116"><XPath>not(ancestor-or-self::*[local-name()='info'])</XPath></Transform>`;

  test.for([
    ['altered', () => signed().replace('TOR', 'EAN'), /altered/],
    ['stripped', () => signed().replace(/<Signature.*<\/Signature>/s, ''), /not signed/],
    ['signed by a stranger', () => sign(alert(), usualParties().stranger), /trust store/],
    [
      'with an info block before',
      () => signed().replace('<info>', `${forgedInfo}<info>`),
      /altered/,
    ],
    [
      'with an info block after',
      () => signed().replace('</alert>', `${forgedInfo}</alert>`),
      /altered/,
    ],
    [
      'with a second alert inside',
      () => signed().replace('</alert>', `${forged}</alert>`),
      /altered/,
    ],
    ['with a second alert after', () => signed() + forged, /not well-formed/],
    [
      'around a genuine alert',
      () => forged.replace('</alert>', `${bare(signed())}</alert>`),
      /not signed/,
    ],
    [
      "with another's signature",
      () => forged.replace('</alert>', `${signatureOf(signed())}</alert>`),
      /altered/,
    ],
    [
      'with the genuine alert moved into the signature',
      () => {
        const genuine = withId(alert());
        const signature = signatureOf(signed(genuine, { uri: '#it' }));
        const wrapping = signature.replace(
          '</Signature>',
          `<Object>${genuine}</Object></Signature>`,
        );
        return forged.replace('</alert>', `${wrapping}</alert>`);
      },
      /not the whole alert/,
    ],
    ['signed only in part', () => signed(withId(alert(), 'info'), { uri: '#it' }), /not the whole/],
    ['signed through an XPath', () => signed(alert(), { transforms: xpath }), /does not accept/],
    [
      'signed with HMAC, keyed by the trusted certificate',
      () =>
        signed(alert(), {
          method: `${DSIG}hmac-sha1`,
          hmac: usualParties().root.path,
          keyInfo: false,
        }),
      /hmac-sha1.*does not accept/,
    ],
    [
      "signed by a stranger who shows the agency's certificate too",
      () =>
        sign(alert(), usualParties().stranger).replace(
          '<X509Data>',
          `<X509Data>${certificateIn(signed())}`,
        ),
      /trust store/,
    ],
    [
      'with a second SignedInfo',
      () => signed().replace(/<SignedInfo>.*<\/SignedInfo>/s, '$&$&'),
      /exactly one <SignedInfo>/,
    ],
    [
      'with a forged digest in a comment',
      () => {
        const digest = /<DigestValue>([^<]+)/.exec(sign(forged, usualParties().stranger))[1];
        const signature = signatureOf(signed()).replace(
          '<DigestValue>',
          `<DigestValue><!--${digest}-->`,
        );
        return forged.replace('</alert>', `${signature}</alert>`);
      },
      /altered/,
    ],
    [
      'with text hidden in an instruction',
      () => signed().replace('Take cover.', '<?x Take ?>cover.'),
      /altered/,
    ],
  ])('one %s is refused', ([, make, cause]) => {
    expect(check(make())).toMatchObject({ ok: false, reason: expect.stringMatching(cause) });
  });

  test('what is slipped in where no signature reaches changes nothing that is read', () => {
    const genuine = signed();
    const { message } = check(genuine);
    const inObject = genuine.replace('</Signature>', `<Object>${forged}</Object></Signature>`);
    const inSecond = genuine.replace(
      '<info>',
      `<Signature xmlns="${DSIG}">${forged}</Signature><info>`,
    );
    const commented = genuine.replace('040109', '040<!-- cut -->109');
    for (const xml of [inObject, inSecond, commented]) expect(check(xml).message).toEqual(message);
  });

  test('no edit gives a message that holds and reads differently', () => {
    const genuine = signed();
    const { message } = check(genuine);
    const insertion = fc.constantFrom('', 'x', ' ', '<!---->', '<?p q?>', '<info/>', '&#32;', '"');
    fc.assert(
      fc.property(fc.nat(genuine.length), fc.nat(3), insertion, (at, cut, text) => {
        const verification = check(genuine.slice(0, at) + text + genuine.slice(at + cut));
        if (verification.ok) expect(verification.message).toEqual(message);
        else expect(verification.reason).toMatch(/^It/);
      }),
      { numRuns: 300 },
    );
  });
});

describe('the chain', () => {
  beforeEach((context) => needs(context, 'openssl', 'xmlsec1'));

  function through(extensions, { rootExtensions = AUTHORITY, days = 365, xml = alert() } = {}) {
    const root = certify('/CN=Root', { extensions: rootExtensions });
    const middle = certify('/CN=Middle', { issuer: root, extensions, days });
    const signer = certify('/CN=Signer', { issuer: middle });
    return { root, middle, signer, xml: sign(xml, signer, { chain: [middle] }) };
  }

  test('the root, the authority between, or the signer itself may be what is trusted', () => {
    const { root, middle, signer, xml } = through(AUTHORITY);
    for (const trusted of [root, middle, signer]) expect(check(xml, [trusted]).ok).toBe(true);
    expect(check(sign(alert(), signer), [root]).reason).toMatch(/its issuer \(CN=Middle\)/);
    expect(check(xml, [certify('/CN=Root', { extensions: AUTHORITY })]).ok).toBe(false);
  });

  const nameLimit = 'nameConstraints=critical,permitted;DNS:example.org';
  test.for([
    [['basicConstraints=CA:FALSE'], {}, /"Middle" is not an authority/],
    [['basicConstraints=CA:TRUE', 'keyUsage=digitalSignature'], {}, /not for signing certificates/],
    [AUTHORITY, { rootExtensions: ['basicConstraints=CA:TRUE,pathlen:0'] }, /so long a chain/],
    [[...AUTHORITY, nameLimit], {}, /limit that Tocsin cannot check/],
    [
      AUTHORITY,
      { days: 1, xml: alert({ sent: capTime(Date.now() + 2 * DAY) }) },
      /"Middle" expired/,
    ],
    [AUTHORITY, { xml: alert({ sent: capTime(Date.now() - DAY) }) }, /not valid until/],
  ])('a chain through %j with %j is refused', ([extensions, options, cause]) => {
    const { root, xml } = through(extensions, options);
    expect(check(xml, [root]).reason).toMatch(cause);
  });

  test('a key that is weak, or is not for signing, is refused', () => {
    const { root: issuer } = usualParties();
    const weak = certify('/CN=Weak', { issuer, rsa: 1024 });
    const other = certify('/CN=Other', { issuer, extensions: ['keyUsage=keyAgreement'] });
    expect(check(sign(alert(), weak)).reason).toMatch(/only 1024 bits/);
    expect(check(sign(alert(), other)).reason).toMatch(/not for signing messages/);
  });

  test("another customer of FEMA's authority may not sign for IPAWS", () => {
    const { root } = usualParties();
    for (const subject of ['/CN=shop.example', '/CN=ipawsopen.example', '/O=CN=IPAWSOPEN_1/CN=x']) {
      const xml = sign(alert(), certify(subject, { issuer: root }));
      expect(check(xml).ok).toBe(true);
      expect(check(xml, [root], IPAWS_TRUST.signers).reason).toMatch(/not permitted/);
    }
  });

  test('a pattern matches by every attribute that it names, in any letter case', () => {
    const { certificate } = certify('/O=Entrust, Inc./OU=A/OU=B/CN=one.example.org');
    const matches = (pattern) => subjectMatches(certificate, pattern);
    const right = ['one.example.org', 'cn = *.EXAMPLE.org', 'O=Entrust, Inc., OU=B', 'O=Ent*'];
    const wrong = ['CN=one', 'CN=*.org', 'O=Entrust, Inc., OU=C', 'L=*', 'one.example.or.'];
    expect([...right, ...wrong].filter(matches)).toEqual(right);
  });
});
