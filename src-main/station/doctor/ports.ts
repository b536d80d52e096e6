import { once } from 'node:events';
import { access, constants } from 'node:fs/promises';
import { connect } from 'node:net';
import { findSerialPath, listSerialPorts, ownNumberOf } from '../../../drivers/kit/links/serial.ts';
import { describeLink, type LinkOf, linkSettings } from '../../../drivers/kit/links/settings.ts';
import { deviceNames } from '../../../drivers/registry.ts';
import { THIS_SYSTEM } from '../../system/system.ts';
import { causeOf } from '../../text/words.ts';
import { type Check, type Finding, fault, ok, warning } from './finding.ts';

const CONNECT_MS = 5000;
const PICK = 'Plug it in, or pick one that "tocsin ports" lists.';

/** Wherever they are in a device's settings. */
function linksIn(settings: unknown): (LinkOf<'serial'> | LinkOf<'tcp'>)[] {
  if (typeof settings !== 'object' || settings === null) return [];
  const { data: link } = linkSettings.safeParse(settings);
  if (!link) return Object.values(settings).flatMap(linksIn);
  return link.type === 'serial' || link.type === 'tcp' ? [link] : [];
}

/** It is not opened, since that raises RTS and DTR, which may work a relay. */
async function checkSerial(name: string, link: LinkOf<'serial'>): Promise<Finding> {
  try {
    const path = await findSerialPath(link);
    if (THIS_SYSTEM.hasPortFiles) await access(path, constants.R_OK | constants.W_OK);
    const ports = await listSerialPorts().catch(() => []);
    const port = ports.find((each) => each.path === THIS_SYSTEM.listedPortPath(path));
    // Not a fault, since some virtual ports are in no list.
    if (!port && !THIS_SYSTEM.hasPortFiles)
      return warning(name, `${path} is not among this computer's ports. ${PICK}`);
    const number = port && !link.serialNumber && ownNumberOf(port, ports);
    const advice = number ? ` Its path can change, so set its serialNumber to "${number}".` : '';
    return ok(name, `${path} is there.${advice}`);
  } catch (error) {
    const isForbidden = (error as NodeJS.ErrnoException).code === 'EACCES';
    const advice = isForbidden
      ? "Add Tocsin's user to the port's group, which is usually dialout."
      : PICK;
    return fault(name, `${describeLink(link)} cannot be used: ${causeOf(error)}. ${advice}`);
  }
}

async function checkTcp(name: string, link: LinkOf<'tcp'>): Promise<Finding> {
  const socket = connect(link.port, link.host);
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_MS) });
    return ok(name, `${describeLink(link)} answers.`);
  } catch (error) {
    const advice = 'Check its power, its address and the firewall.';
    return fault(name, `${describeLink(link)} does not answer: ${causeOf(error)}. ${advice}`);
  } finally {
    socket.destroy();
  }
}

export const checkPorts: Check = async ({ configuration, isRunning }) => {
  const { devices, easPlus } = configuration.settings;
  const users = [
    ...deviceNames(devices).map((name, index) => [name, devices[index]] as const),
    ...easPlus.sources.map((source) => [source.name ?? 'EAS+', source] as const),
  ];
  if (users.length === 0) return [ok('Ports', 'No device is set up.')];
  const checks = users.flatMap(([name, settings]) =>
    linksIn(settings).map((link) => {
      if (link.type === 'serial') return checkSerial(name, link);
      // Many devices take one connection, and would drop the station's for ours.
      if (isRunning)
        return ok(name, 'It was not tried, since the station is running. See Readiness.');
      return checkTcp(name, link);
    }),
  );
  return Promise.all(checks);
};
