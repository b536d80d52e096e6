// The remote panel: the same console, over TLS, for those who sign in.
import { X509Certificate } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Station } from '../station/station.ts';
import { causeOf } from '../text/words.ts';
import { buildApp } from './app.ts';

const NAME = 'Remote panel';
/** Apple's devices refuse a certificate that lasts longer. */
const CERTIFICATE_DAYS = 825;
/** Lets the answer out to a remote engineer who has just changed these settings. */
const PARTING_MS = 200;

/** Kept, so that a browser which was told to trust it once goes on doing so. */
async function ownCertificate(dataDir: string, names: readonly string[]): Promise<string> {
  const path = join(dataDir, 'remote-panel.pem');
  const kept = await readFile(path, 'utf8').catch(() => null);
  if (kept && new X509Certificate(kept).validToDate.getTime() > Date.now()) return kept;
  const { generate } = await import('selfsigned');
  const made = await generate([{ name: 'commonName', value: 'Tocsin' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notAfterDate: new Date(Date.now() + CERTIFICATE_DAYS * 86_400_000),
    extensions: [
      { name: 'subjectAltName', altNames: names.map((value) => ({ type: 2, value })) },
      { name: 'extKeyUsage', serverAuth: true },
    ],
  });
  const pem = `${made.cert}\n${made.private}\n`;
  await writeFile(path, pem, { mode: 0o600 });
  return pem;
}

async function listen(station: Station) {
  const { settings, resolvePath } = station.configuration;
  const { host, port, certificate, key } = settings.remote;
  const own = hostname().toLowerCase();
  const names = [...settings.remote.names, own, `${own}.local`, 'localhost'];
  const read = (path: string | undefined) =>
    path ? readFile(resolvePath(path), 'utf8') : ownCertificate(station.dataDir, names);
  const tls = { cert: await read(certificate), key: await read(key) };
  const answersTo = (name: string) =>
    names.includes(name) || isIP(name.replace(/^\[|\]$/g, '')) !== 0;
  const app = await buildApp(
    station,
    { place: 'remote', scheme: 'https', answersTo, launchToken: null },
    tls,
  );
  await app.listen({ host, port }).catch(async (error) => {
    await app.close();
    throw error;
  });
  const { fingerprint256 } = new X509Certificate(tls.cert);
  return {
    app,
    message: `At https://${names[0]}:${port}/ with the SHA-256 fingerprint ${fingerprint256}`,
  };
}

/** Never rejects: the station airs alerts with or without it. */
export async function startRemotePanel(station: Station): Promise<{ stop(): Promise<void> }> {
  if (!station.configuration.settings.remote.enabled) return { async stop() {} };
  const report = station.health.reporter('system', NAME);
  const running = await listen(station).catch((error) => {
    report({
      state: 'fault',
      message: `It could not start: ${causeOf(error)}. That stops no alert. Check the remote settings.`,
    });
  });
  if (running) report({ state: 'ok', message: running.message });
  return {
    async stop() {
      await sleep(PARTING_MS);
      await running?.app.close();
      station.health.remove('system', NAME);
    },
  };
}
