// `tocsin service`: a station that starts at boot, with nobody logged in, and again after a crash.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { reachStation } from '../station/service/control.ts';
import { flagsOf, type StationOptions } from '../station/service/station-options.ts';
import { COMMAND } from '../system/resources.ts';
import type { ServiceStep } from '../system/service-plan.ts';
import { SYSTEMS, type System, THIS_SYSTEM } from '../system/system.ts';
import { causeOf, collapse } from '../text/words.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';
import { configurationFrom } from './options.ts';

const START_MS = 30_000;
const LOOK_MS = 250;

interface PlanOptions {
  readonly dryRun?: boolean;
  readonly json?: boolean;
  readonly system?: keyof typeof SYSTEMS;
}

function systemFor({ system, dryRun }: PlanOptions): System {
  const chosen = system ? SYSTEMS[system] : THIS_SYSTEM;
  if (chosen === THIS_SYSTEM || dryRun) return chosen;
  throw new Failure(WRONG_USAGE, `This is not ${chosen.name}, so --system needs --dry-run.`);
}

function describe(step: ServiceStep): string {
  if ('write' in step) return `Write ${step.write}`;
  if ('remove' in step) return `Remove ${step.remove}`;
  const words = step.run.map((word) =>
    /\s/.test(word) ? `"${word.replaceAll('"', '\\"')}"` : word,
  );
  return `Run ${words.join(' ')}`;
}

function print(steps: readonly ServiceStep[], { json }: PlanOptions): void {
  for (const step of steps) {
    console.log(json ? JSON.stringify(step) : describe(step));
    if (!json && 'write' in step) console.log(step.content.replace(/^(?=.)/gm, '    '));
  }
  console.error('This was a dry run. Nothing was changed.');
}

function runStep([program = '', ...args]: readonly string[], allow: readonly number[] = []): void {
  const { error, status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (error) throw error;
  if (status === 0 || allow.includes(status ?? 0)) return;
  throw new Error(collapse(stdout + stderr).replace(/\.$/, '') || `status ${status}`);
}

export function carryOut(steps: readonly ServiceStep[], advice: string): void {
  for (const step of steps) {
    console.error(describe(step));
    try {
      if ('write' in step) writeFileSync(step.write, step.content, { mode: 0o644 });
      else if ('remove' in step) rmSync(step.remove, { force: true });
      else runStep(step.run, step.allow);
    } catch (error) {
      throw new Failure(INPUT_FAILED, `That step failed: ${causeOf(error)}. ${advice}`);
    }
  }
}

/** A service with no settings would be a practice station, which airs nothing and tells nobody. */
function checkSettings(file: string): void {
  if (existsSync(file)) return void configurationFrom(file);
  throw new Failure(
    WRONG_USAGE,
    `There is no ${file}. Set the station up first, or name its folder with --data.`,
  );
}

/** The service manager's word that it started something is no proof that a station runs. */
async function awaitStation(dataDir: string): Promise<void> {
  for (const end = performance.now() + START_MS; performance.now() < end; await sleep(LOOK_MS)) {
    const station = await reachStation(dataDir);
    if (!station) continue;
    station.leave();
    console.log(`Console: ${station.address}`);
    return console.error(
      station.keptBy === 'service'
        ? 'The service is running the station, and is set to start it at every boot. Restart the computer once to prove that.'
        : 'The service is installed, but not yet tried: the station was already running. It is set to take over when that one stops.',
    );
  }
  throw new Failure(
    INPUT_FAILED,
    `The service is installed, but no station has started. No alert can air. See ${THIS_SYSTEM.service.errorsAt(dataDir)}.`,
  );
}

export async function install(
  options: PlanOptions & StationOptions & { readonly user?: string },
): Promise<void> {
  const system = systemFor(options);
  const { paths } = system.service;
  const data = paths.resolve(options.data);
  const config = options.config && paths.resolve(options.config);
  const flags = flagsOf({ data, config, port: options.port });
  const ownUser = () => process.env.SUDO_USER ?? userInfo().username;
  const user = options.user ?? (system.service.runsAsInstaller ? ownUser() : null);
  if ([...flags, user].some((text) => text && /\p{Cc}/u.test(text)))
    throw new Failure(
      WRONG_USAGE,
      'A service cannot have a control character in a path or a name.',
    );
  const refusal = user && system.service.refusalOf?.(user);
  if (refusal) throw new Failure(WRONG_USAGE, `The service cannot run as ${user}: ${refusal}`);
  if (system === THIS_SYSTEM) checkSettings(config ?? join(data, 'station.json'));

  const program = [process.execPath, COMMAND];
  const steps = system.service.install({ program, dataDir: data, options: flags, user });
  if (options.dryRun) return print(steps, options);
  carryOut(steps, system.service.privilege);
  await awaitStation(data);
}

export async function uninstall(options: PlanOptions): Promise<void> {
  const { service } = systemFor(options);
  if (options.dryRun) return print(service.uninstall, options);
  carryOut(service.uninstall, service.privilege);
  console.error('The service is removed. It no longer starts Tocsin, at a boot or after a crash.');
}
