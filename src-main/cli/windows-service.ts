// `tocsin service run`, which Windows starts; systemd and launchd start the engine themselves.
// It loads little, since Windows gives up on a service that takes 30 s to answer on a busy boot.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { StationOptions } from '../station/service/station-options.ts';
import { STOP_MS, Supervisor } from '../station/service/supervisor.ts';
import { ERRORS_FILE } from '../system/service-plan.ts';
import { keepAwake, runService } from '../system/win32.ts';
import { SERVICE_NAME } from '../system/windows-service.ts';
import { Failure, WRONG_USAGE } from './failure.ts';

function noteFailure(file: string, failure: string | null): void {
  try {
    if (failure === null) rmSync(file, { force: true });
    else writeFileSync(file, `${new Date().toISOString()} ${failure}\n`);
  } catch {
    // The station is tried again all the same.
  }
}

export async function run(options: StationOptions): Promise<void> {
  const errors = join(options.data, ERRORS_FILE);
  function start() {
    keepAwake();
    const supervisor = new Supervisor({
      keeper: 'service',
      station: options,
      onAddress: () => noteFailure(errors, null),
      onFailure: (failure) => noteFailure(errors, failure),
    });
    return { stop: () => supervisor.stop('service') };
  }
  if (!(await runService({ name: SERVICE_NAME, stopMs: STOP_MS, start })))
    throw new Failure(WRONG_USAGE, 'Only Windows runs this. Use "tocsin service install".');
}
