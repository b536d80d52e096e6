// `tocsin status` and `tocsin stop`: the station that is running on a data folder.
import { access, constants } from 'node:fs/promises';
import { resolve } from 'node:path';
import { isDataFolderLocked } from '../log/lock.ts';
import { type RunningStation, reachStation } from '../station/service/control.ts';
import { stopMessage } from '../station/service/stop-requests.ts';
import { STOP_MS } from '../station/service/supervisor.ts';
import { within } from '../system/wait.ts';
import { Failure, INPUT_FAILED } from './failure.ts';

const KEEPERS = { app: 'The desktop app', service: 'The service' };

interface Options {
  readonly data: string;
  readonly json?: boolean;
}

async function reach({ data }: Options): Promise<RunningStation> {
  const dataDir = resolve(data);
  const station = await reachStation(dataDir);
  if (station) return station;
  const refusal = await access(dataDir, constants.R_OK | constants.W_OK).catch(({ code }) => code);
  if (refusal === 'EACCES')
    throw new Failure(INPUT_FAILED, `${dataDir} is another user's. Run this as that user.`);
  throw new Failure(
    INPUT_FAILED,
    isDataFolderLocked(dataDir)
      ? `A station holds ${dataDir}, but does not answer. It may be starting or hung, or its disk full.`
      : `No station is running on ${dataDir}.`,
  );
}

export async function status(options: Options): Promise<void> {
  const { address, pid, keptBy, leave } = await reach(options);
  leave();
  console.log(options.json ? JSON.stringify({ address, pid, keptBy }) : `Console: ${address}`);
  if (keptBy && !options.json)
    console.error(`${KEEPERS[keptBy]} is set to restart it if it stops.`);
}

export async function stop(options: Options): Promise<void> {
  const station = await reach(options);
  station.send(stopMessage('command'));
  const hasEnded = await within(
    STOP_MS,
    station.ended.then(() => true),
  );
  station.leave();
  if (!hasEnded)
    throw new Failure(INPUT_FAILED, `The station (process ${station.pid}) has not stopped yet.`);
  console.error(
    station.keptBy
      ? `The station has stopped. ${KEEPERS[station.keptBy]} is set to start it again: "tocsin status" shows when it has.`
      : 'The station has stopped. Tocsin receives, airs and logs nothing until it is started again.',
  );
}
