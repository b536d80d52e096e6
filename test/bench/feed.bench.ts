// A station takes in a feed of 5,000 active alerts with a tornado warning behind them, while more
// alerts are posted to it. The peer is a bare client that only fetches and parses the same feed.
import { execFileSync } from 'node:child_process';
import { hash, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import { request } from 'undici';
import { FeedSimulator } from '../../src-main/feeds/simulators/feed-simulator.ts';
import { openForReading } from '../../src-main/log/database.ts';
import { freshXml } from '../support/cap.ts';
import { findTool } from '../support/needs.ts';
import { newStation, until } from '../support/tocsin.ts';
import { printTable } from './figures.ts';

const ALERTS = 5000;
const TOKEN = 'a-token-for-the-benchmark';
const DSIG = 'http://www.w3.org/2000/09/xmldsig#';
const DESCRIPTION = 'Heavy rain may flood low roads and fields along the river. '.repeat(18);

/** About 2 KB each. One in `every` is for the station's county, and so joins its queue. */
function watch(n, every) {
  const locations = [n % every === 0 ? '040109' : '048113', `0${10_001 + n}`];
  return freshXml({ identifier: `watch-${n}`, event: 'FLA', description: DESCRIPTION, locations });
}

function makeSigner(folder) {
  const [keyFile, file] = [join(folder, 'key.pem'), join(folder, 'ca.pem')];
  const names = ['-subj', '/CN=IPAWSOPEN_1', '-keyout', keyFile, '-out', file];
  execFileSync('openssl', ['req', '-x509', '-nodes', '-newkey', 'rsa:2048', ...names], {
    stdio: 'pipe',
  });
  const key = readFileSync(keyFile);
  const certificate = readFileSync(file, 'utf8').replace(/-----.*?-----|\n/g, '');
  // These messages are written in canonical form already, so they are signed as they stand.
  return (xml) => {
    const method = (name, algorithm) => `<${name} Algorithm="${algorithm}"></${name}>`;
    const signedInfo =
      `<SignedInfo xmlns="${DSIG}">` +
      method('CanonicalizationMethod', 'http://www.w3.org/2001/10/xml-exc-c14n#') +
      method('SignatureMethod', 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256') +
      `<Reference URI=""><Transforms>${method('Transform', `${DSIG}enveloped-signature`)}</Transforms>` +
      method('DigestMethod', 'http://www.w3.org/2001/04/xmlenc#sha256') +
      `<DigestValue>${hash('sha256', xml.trim(), 'base64')}</DigestValue></Reference></SignedInfo>`;
    const value = sign('sha256', Buffer.from(signedInfo), key).toString('base64');
    const keyInfo = `<KeyInfo><X509Data><X509Certificate>${certificate}</X509Certificate></X509Data></KeyInfo>`;
    const signature = `<Signature xmlns="${DSIG}">${signedInfo}<SignatureValue>${value}</SignatureValue>${keyInfo}</Signature>`;
    return xml.replace('</alert>', `${signature}</alert>`);
  };
}

async function fetchAndParse(url) {
  const links = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ attributes }) => attributes.href && links.push(attributes.href.value));
  parser.write(await (await request(url)).body.text()).close();
  return links;
}

async function timePeer(feed) {
  const start = performance.now();
  const links = await fetchAndParse(feed.url);
  const work = async () => {
    while (links.length > 0) await fetchAndParse(links.pop());
  };
  await Promise.all(Array.from({ length: 8 }, work));
  return performance.now() - start;
}

async function measure({ kind, every, isSigned }) {
  const feed = await new FeedSimulator(kind).start();
  const trust = isSigned ? 'ca.pem' : 'unsigned';
  const station = newStation(null, {
    sources: [
      { type: 'feed', name: 'Feed', url: feed.url, pollSeconds: 1, trust },
      { type: 'post', port: 0, token: TOKEN },
    ],
  });
  try {
    const seal = isSigned ? makeSigner(station.dataDir) : (xml) => xml;
    const alerts = Array.from({ length: ALERTS }, (_, n) => seal(watch(n, every)));
    const tornado = seal(freshXml({ identifier: 'tornado' }));
    await station.start();
    const { health } = await station.view();
    const [postUrl] = /http\S+/.exec(health.find(({ name }) => name === 'POST').message);
    await until(() => feed.server.asked.length > 0, 'the first poll');
    const db = openForReading(station.dataDir);
    const progress = db.prepare(
      `SELECT count(*) AS count, max(at) AS at, max(seq) AS seq FROM entries
        WHERE seq > ? AND kind = 'received' AND fields ->> 'source' = 'Feed' AND fields ->> 'result' = 'accepted'`,
    );

    let askedAt = null;
    feed.server.mishap = () => {
      askedAt ??= Date.now();
      return null;
    };
    for (const xml of [...alerts, tornado]) feed.publish(xml);
    await until(() => askedAt, 'the next poll');
    let slowestPost = 0;
    let [count, at, seq] = [0, null, 0];
    for (let n = 0; count <= ALERTS && Date.now() - askedAt < 120_000; n++) {
      const body = freshXml({
        identifier: `posted-${n}`,
        event: 'FFW',
        locations: ['040027', `0${20_001 + n}`],
      });
      const start = performance.now();
      await (
        await request(postUrl, {
          method: 'POST',
          body,
          headers: { authorization: `Bearer ${TOKEN}` },
        })
      ).body.dump();
      slowestPost = Math.max(slowestPost, performance.now() - start);
      await sleep(150);
      const since = progress.get(seq);
      if (since.count > 0) [count, at, seq] = [count + since.count, since.at, since.seq];
    }
    db.close();
    if (count !== ALERTS + 1) throw new Error(`Only ${count} alerts came in.`);
    const queuedAt = Date.parse(station.log({ kind: 'queued', identifier: 'tornado' })[0].at);
    await station.stop('SIGKILL');
    return [Date.parse(at) - askedAt, queuedAt - askedAt, slowestPost, await timePeer(feed)];
  } finally {
    await station.remove();
    await feed.stop();
  }
}

const CASES = [
  ['Inside the feed, 1 in 50 for the station', { kind: 'inline', every: 50 }],
  ['Inside the feed, all for the station', { kind: 'inline', every: 1 }],
  ['Behind links, 1 in 50 for the station', { kind: 'ipaws', every: 50 }],
  ['Behind links and signed, 1 in 50', { kind: 'ipaws', every: 50, isSigned: true }],
].filter(([, { isSigned }]) => !isSigned || findTool('openssl'));

const rows = [
  ['5,000 alerts', 'All taken in', 'Tornado last in the feed', 'Slowest posted meanwhile', 'Peer'],
];
for (const [name, options] of CASES) {
  rows.push([name, ...(await measure(options)).map((ms) => `${(ms / 1000).toFixed(2)} s`)]);
}
printTable(rows);
