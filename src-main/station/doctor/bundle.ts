// One file that a station can send to whoever helps it, with no secret in it.
import { createReadStream, existsSync, statSync } from 'node:fs';
import { access, constants } from 'node:fs/promises';
import { arch, release, type } from 'node:os';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { Mask } from '../../capture/mask.ts';
import { readSnapshot, type Snapshot, snapshotPaths } from '../../capture/snapshot.ts';
import { VERSION } from '../../system/version.ts';
import { type Redacted, redact, redactAddress } from '../../text/secrets.ts';
import { copyPath } from '../settings/last-good.ts';
import { readSettingsFile, settingsShape } from '../settings/load.ts';
import { askForSnapshot } from './ask-for-snapshot.ts';
import type { CheckContext, Finding } from './finding.ts';

const FORMAT = 'tocsin-bundle-1';
/** How a problem with the settings quotes the value, which may be a secret in the wrong place. */
const QUOTED_VALUE = /, not (?:"(?:[^"\\\n]|\\.){0,59}"?|\d+)/g;
const ADDRESS = /\b[a-z][a-z\d+.-]{0,20}:\/\/[^\s"]*[^\s".,:;)]/gi;

function settingNames(): Set<string> {
  const names = new Set<string>();
  JSON.stringify(settingsShape(), (key, value) => {
    if (key === 'properties') for (const name of Object.keys(value)) names.add(name.toLowerCase());
    return value;
  });
  return names;
}

/** Of a file that is not JSON nothing is shown, since nothing tells where its secrets are. */
function siftFile(file: string, names: ReadonlySet<string>): Redacted {
  try {
    const value = readSettingsFile(file);
    if (typeof value === 'object') return redact(value, (key) => names.has(key.toLowerCase()));
  } catch {
    // The findings say why.
  }
  return { shown: null, secrets: [] };
}

function standingOf(isRunning: boolean, isFresh: boolean, latest: Snapshot | null): string {
  if (isFresh) return 'The station is running. Its health and captures are of this moment.';
  const kept = latest
    ? `Its health and captures are from ${latest.takenAt}.`
    : 'It has left no health or captures that can be read.';
  if (isRunning)
    return `The station is running, but did not answer. ${kept} Check that its disk has room, and run this as its user.`;
  const hasCrashed = latest && !latest.isFinal;
  return `The station is not running${hasCrashed ? ', and left no sign of a clean stop' : ''}. ${kept}`;
}

/** Rejects with the cause. A slip of the hand must not put a bundle in place of the settings or the log. */
export async function checkBundlePath(file: string): Promise<void> {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) return access(dirname(file), constants.W_OK);
  if (!found.isFile()) throw new Error('it is not a file');
  const start = await text(createReadStream(file, { end: 100 }));
  if (start !== '' && !start.includes(FORMAT))
    throw new Error('another kind of file has that name');
}

export async function makeBundle(
  { dataDir, isRunning }: CheckContext,
  settingsFile: string,
  findings: readonly Finding[],
) {
  const names = settingNames();
  const settings = siftFile(settingsFile, names);
  const copy = siftFile(copyPath(dataDir), names);
  const mask = new Mask([...settings.secrets, ...copy.secrets]);
  const clean = (words: string) =>
    mask.hide(
      words.replace(QUOTED_VALUE, '').replace(ADDRESS, (found) => redactAddress(found).shown),
    );
  const cleanRun = (run: Snapshot | null) =>
    run && {
      version: run.version,
      takenAt: run.takenAt,
      isFinal: run.isFinal,
      health: run.health.map((part) => ({
        ...part,
        name: clean(String(part.name)),
        message: clean(part.message),
      })),
      captures: run.captures,
    };

  const isFresh = isRunning && (await askForSnapshot(dataDir));
  const paths = snapshotPaths(dataDir);
  const latest = await readSnapshot(paths.latest);
  const isRefused = findings.some(({ subject, state }) => subject === 'Settings' && state !== 'ok');
  return {
    format: FORMAT,
    madeAt: new Date().toISOString(),
    standing: standingOf(isRunning, isFresh, latest),
    versions: {
      tocsin: VERSION,
      node: process.versions.node,
      electron: process.versions.electron ?? null,
      system: `${type()} ${release()} ${arch()}`,
    },
    settings: settings.shown,
    lastGoodSettings: isRefused && existsSync(copyPath(dataDir)) ? copy.shown : null,
    findings: findings.map(({ subject, message, ...rest }) => ({
      subject: clean(subject),
      ...rest,
      message: clean(message),
    })),
    run: cleanRun(latest),
    previousRun: cleanRun(await readSnapshot(paths.previous)),
  };
}
