import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { askStation } from '../desktop/watch.ts';
import { isDataFolderLocked } from '../log/lock.ts';
import { checkBundlePath, makeBundle } from '../station/doctor/bundle.ts';
import { checkDisk } from '../station/doctor/disk.ts';
import { checkCertificates, checkFeeds } from '../station/doctor/feeds.ts';
import { type CheckContext, type Finding, fault, ok, warning } from '../station/doctor/finding.ts';
import { checkPorts } from '../station/doctor/ports.ts';
import { readinessFindings } from '../station/doctor/readiness.ts';
import { checkSound, checkVoices } from '../station/doctor/sound.ts';
import { reachStation } from '../station/service/control.ts';
import { type Configuration, configure, loadConfiguration } from '../station/settings/load.ts';
import { causeOf, collapse } from '../text/words.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';

/** Without settings that can be used, only a running station can say. */
async function checkReadiness(patient: CheckContext, hasSettings: boolean): Promise<Finding[]> {
  const station = patient.isRunning ? await reachStation(patient.dataDir) : null;
  station?.leave();
  const live = (station && (await askStation(station.address)))?.readiness ?? null;
  return live || hasSettings ? readinessFindings(patient, live) : [];
}

const CHECKS = {
  Feeds: checkFeeds,
  Sound: checkSound,
  Voices: checkVoices,
  Ports: checkPorts,
  Certificates: checkCertificates,
  Disk: checkDisk,
};

interface DoctorOptions {
  readonly data: string;
  readonly config?: string;
  readonly json?: boolean;
  readonly bundle?: string;
}

function settingsFile({ data, config }: DoctorOptions): string {
  return config ?? join(data, 'station.json');
}

function cannotWrite(file: string): (error: unknown) => never {
  return (error) => {
    throw new Failure(WRONG_USAGE, `The bundle ${file} cannot be written: ${causeOf(error)}.`);
  };
}

/** With settings that cannot be used, the computer is still checked against the defaults. */
export function readSettings(options: DoctorOptions): [Finding, Configuration] {
  const { data, config } = options;
  const file = settingsFile(options);
  const defaults = configure({ sources: [] }, resolve(data));
  if (config === undefined && !existsSync(file)) {
    const message = `There is no ${file}, so this is a practice station. Set it up in the console.`;
    return [warning('Settings', message), defaults];
  }
  try {
    return [ok('Settings', `${file} can be used.`), loadConfiguration(file)];
  } catch (error) {
    return [fault('Settings', causeOf(error)), defaults];
  }
}

export async function doctor(options: DoctorOptions): Promise<void> {
  const findings: Finding[] = [];
  function tell(finding: Finding): void {
    findings.push(finding);
    const { subject, state, message } = finding;
    const line = `${state.toUpperCase().padEnd(7)} ${collapse(`${subject}: ${message}`)}`;
    console.log(options.json ? JSON.stringify(finding) : line);
    if (state === 'fault') process.exitCode = INPUT_FAILED;
  }
  const { bundle: file } = options;
  if (file !== undefined) await checkBundlePath(file).catch(cannotWrite(file));
  const dataDir = resolve(options.data);
  const [settings, configuration] = readSettings(options);
  const patient = { configuration, dataDir, isRunning: isDataFolderLocked(dataDir) };
  tell(settings);
  const Readiness = () => checkReadiness(patient, settings.state === 'ok');
  for (const [subject, check] of Object.entries({ ...CHECKS, Readiness })) {
    const failed = (error: unknown) => [
      fault(subject, `It could not be checked: ${causeOf(error)}.`),
    ];
    for (const finding of await check(patient).catch(failed)) tell(finding);
  }
  if (file === undefined) return;
  const bundle = await makeBundle(patient, settingsFile(options), findings);
  const text = `${JSON.stringify(bundle, null, 2)}\n`;
  await writeFile(file, text, { mode: 0o600 }).catch(cannotWrite(file));
  console.error(`${file} is written, with its secrets hidden. ${bundle.standing}`);
}
