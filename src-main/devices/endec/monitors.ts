// The unit's own monitor inputs, as its news feed numbers them.
import type { EndecReport } from '../../../drivers/contract.ts';
import { type DeviceSettings, deviceNames } from '../../../drivers/registry.ts';
import { StoredMap } from '../../log/stored-map.ts';
import { nationalFromEndec } from '../../queue/endec.ts';
import { areCopies, type SameHeader } from '../../same/header.ts';
import { type EndecParts, type Heard, stateOwner } from './parts.ts';

/** The `source` of what was heard, in the log and the weekly review. */
export function monitorName(device: string, monitor: number | undefined): string {
  return monitor === undefined ? device : `${device} monitor ${monitor}`;
}

/** Those from which a test must come each week. */
export function assignedEndecMonitors(devices: readonly DeviceSettings[]): string[] {
  const names = deviceNames(devices);
  return devices.flatMap((device, index) =>
    'assignedMonitors' in device
      ? [...new Set(device.assignedMonitors)].map((each) => monitorName(names[index] ?? '', each))
      : [],
  );
}

/** A unit relays a National Emergency Message live, so it ends when that monitor's message does. */
export class EndecMonitors {
  readonly #parts: EndecParts;
  /** By monitor: the national header that it was first to hear, until it hears anything else. */
  readonly #national: StoredMap<SameHeader>;

  constructor(parts: EndecParts) {
    this.#parts = parts;
    this.#national = new StoredMap(stateOwner(parts, 'monitors'), parts);
  }

  hear({ header, as, monitor }: Heard, source: string): void {
    const known = this.#national.get(source);
    if (monitor === undefined || (known && areCopies(known, header))) return;
    const isNational = header.event === 'EAN' && as !== 'dup';
    if (isNational || known) this.#national.store(source, isNational ? header : null);
  }

  /** True if it ends what is on air. */
  hearEnd({ isTimeout }: Extract<EndecReport, { type: 'heard-end' }>, source: string): boolean {
    const reason = isTimeout
      ? 'The ENDEC gave up waiting for an end-of-message.'
      : 'The ENDEC heard an end-of-message.';
    this.#parts.writer.append({ kind: 'note', source, reason });
    const heard = this.#national.get(source);
    if (isTimeout || !heard) return false;
    this.#national.store(source, null);
    const onAir = nationalFromEndec(this.#parts.runner.state);
    return onAir !== null && areCopies(onAir.header ?? heard, heard);
  }
}
