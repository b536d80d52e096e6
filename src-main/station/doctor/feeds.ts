// The feeds, the certificates that they need, and the clock, which is judged by theirs.
import { access, constants } from 'node:fs/promises';
import { ClockCheck, serverTimeOf } from '../../feeds/clock-check.ts';
import { indexAddress } from '../../feeds/nws/nws.ts';
import { describeSource, type SourceSettings } from '../../feeds/registry.ts';
import type { HealthReport } from '../../health/report.ts';
import { netCause } from '../../net/failure.ts';
import { HttpClient } from '../../net/http-client.ts';
import { hostAndPort, openStream } from '../../net/stream-socket.ts';
import { expiryHealth } from '../../trust/expiry.ts';
import { TrustFile } from '../../trust/trust-file.ts';
import type { Configuration } from '../settings/load.ts';
import { networkOf } from '../settings/slices.ts';
import { type Check, type Finding, fault, ok, warning } from './finding.ts';

const ANSWER_MS = 10_000;
const NETWORK_ADVICE = 'Check its address, the network and network.proxy.';

type Polled = Extract<SourceSettings, { type: 'ipaws' | 'nws' | 'feed' }>;

interface Reach {
  readonly configuration: Configuration;
  readonly http: HttpClient;
  readonly clock: ClockCheck;
}

function findingOf(subject: string, { state, message }: HealthReport): Finding {
  return { subject, state: state === 'starting' ? 'ok' : state, message };
}

async function poll(source: Polled, name: string, reach: Reach): Promise<void> {
  const { areas } = reach.configuration.settings.station;
  const url = source.type === 'nws' ? indexAddress(source, areas) : new URL(source.url);
  if (source.type === 'ipaws' && source.pin) url.searchParams.set('pin', source.pin);
  const asked = Date.now();
  const signal = AbortSignal.timeout(ANSWER_MS);
  const request = { url, home: url, silenceMs: ANSWER_MS, totalMs: ANSWER_MS, signal };
  const answer = await reach.http.request(request);
  answer.orFail().close();
  if (/html/i.test(answer.header('content-type'))) throw new Error('it answers with a web page');
  reach.clock.reporter(name)(serverTimeOf(answer), { from: asked, to: Date.now() });
}

async function attempt(subject: string, advice: string, work: Promise<unknown>): Promise<Finding> {
  return work.then(
    () => ok(subject, 'It can be reached.'),
    (error) => fault(subject, `It cannot be reached: ${netCause(error)}. ${advice}`),
  );
}

function checkSource(source: SourceSettings, reach: Reach): Promise<Finding>[] {
  const { name } = describeSource(source);
  const subject = `Source ${name}`;
  if (source.type === 'post') return [];
  if (source.type === 'folder') {
    const path = reach.configuration.resolvePath(source.path);
    const advice = 'Make the folder, and let Tocsin read it.';
    return [attempt(subject, advice, access(path, constants.R_OK | constants.X_OK))];
  }
  if (source.type !== 'naad') return [attempt(subject, NETWORK_ADVICE, poll(source, name, reach))];
  return source.hosts.map((host) => {
    const opening = openStream(host, reach.http.network, AbortSignal.timeout(ANSWER_MS));
    const tried = opening.then((socket) => socket.destroy());
    return attempt(`${subject}, ${hostAndPort(host)}`, NETWORK_ADVICE, tried);
  });
}

export const checkFeeds: Check = async ({ configuration }) => {
  let time = warning(
    'Clock',
    `No feed gave the time to check it by. Make sure that it is ${new Date().toISOString().slice(0, 19)} UTC, and that a time service keeps it so.`,
  );
  const clock = new ClockCheck((report) => (time = findingOf('Clock', report)));
  const http = new HttpClient(networkOf(configuration));
  const findings = await Promise.all(
    configuration.settings.sources.flatMap((source) =>
      checkSource(source, { configuration, http, clock }),
    ),
  );
  await http.close();
  return [time, ...findings];
};

export const checkCertificates: Check = async ({ configuration }) => {
  const signed = configuration.settings.sources.filter(({ trust }) => trust !== 'unsigned');
  if (signed.length === 0) return [ok('Certificates', 'No source requires signatures.')];
  return signed.map((source) => {
    const subject = `Certificates of ${describeSource(source).name}`;
    const { certificates, problem } = new TrustFile(configuration.resolvePath(source.trust)).read();
    if (problem === null) return findingOf(subject, expiryHealth(certificates, Date.now()));
    const advice = 'Every alert from it is rejected. Add them under Settings, Certificates.';
    return fault(subject, `${source.trust} cannot be used: ${problem}. ${advice}`);
  });
};
