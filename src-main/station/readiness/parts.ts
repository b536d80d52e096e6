// What the state of each part on the health board means for air.
import { deviceNames, isBesideEndec, readsEndec } from '../../../drivers/registry.ts';
import { COMMANDS } from '../../devices/endec/parts.ts';
import { describeSource } from '../../feeds/registry.ts';
import type { Reason, Remedy } from '../../health/readiness.ts';
import type { PartHealth } from '../../health/report.ts';
import { monitorName, ownAirNames } from '../../monitors/settings.ts';
import type { Settings } from '../settings/schema.ts';
import { sourcesOf } from '../settings/slices.ts';
import { liveReason } from './reason.ts';

/** Whose air a fault of the part takes: that of Tocsin's own chain, an ENDEC's too, or none. */
type Loss = 'own' | 'any' | 'none';
type Role = readonly [code: string, loss: Loss, remedy: Remedy | null];

const page = (section: string): Remedy => ({ screen: 'settings', section });

/** By the part's name. One that is not listed is taken to matter. */
const SYSTEM_PARTS: readonly (readonly [RegExp, Role])[] = [
  [/^Proof of air$/, ['doubtful-airing', 'any', { screen: 'log' }]],
  [/^(Audio output|Self-test|Sound card names)$/, ['sound', 'own', page('audio')]],
  [/^(Unread|Foreign) header$/, ['heard', 'none', { screen: 'log' }]],
  [/^Certificates$/, ['certificates', 'own', page('certificates')]],
  [/^Clock/, ['clock', 'own', null]],
  [/^(Required tests|Test scheduler|Equipment)$/, ['tests', 'none', { screen: 'review' }]],
  [/^(Log|Damaged log|Settings cross-check)/, ['records', 'none', { screen: 'review' }]],
  [/^(Backup|Recordings)$/, ['records', 'none', page('archive')]],
  [/^Notifications/, ['reporting', 'none', page('notifications')]],
  [/^(Monitoring port|SNMP agent)$/, ['reporting', 'none', page('monitoring')]],
  [/^Group$/, ['reporting', 'none', page('group')]],
  [/^Acks for /, ['reporting', 'none', page('sources')]],
  [/^Remote panel$/, ['reporting', 'none', page('remote')]],
  [/^Abandon Facility$/, ['system', 'none', page('desk')]],
];

function deviceRole(name: string, { devices }: Settings): Role {
  const device = devices[deviceNames(devices).indexOf(name)];
  if (name === COMMANDS || (device && readsEndec(device))) return ['endec', 'any', page('devices')];
  // That one only feeds logging software.
  return ['device', device?.type === 'endec-feed' ? 'none' : 'any', page('devices')];
}

function roleOf({ group, name, message }: PartHealth, settings: Settings): Role {
  switch (group) {
    case 'source':
      return ['feed', 'own', page(message.includes('Certificates') ? 'certificates' : 'sources')];
    case 'monitor': {
      // An own-air monitor that hears nothing may mean a dead transmitter.
      const isOwnAir = ownAirNames(settings.monitors).includes(name);
      return ['monitor', isOwnAir ? 'any' : 'own', page('monitors')];
    }
    case 'device':
      return deviceRole(name, settings);
    case 'system':
      return SYSTEM_PARTS.find(([names]) => names.test(name))?.[1] ?? ['system', 'own', null];
  }
}

/** Feeds and monitors are off the board while they are being replaced. */
export function notYetStarted(parts: readonly PartHealth[], settings: Settings): PartHealth[] {
  const expected = [
    ...sourcesOf(settings).map((each) => ['source', describeSource(each).name] as const),
    ...settings.monitors.map((each, index) => ['monitor', monitorName(each, index)] as const),
  ];
  return expected
    .filter(([group, name]) => !parts.some((part) => part.group === group && part.name === name))
    .map(([group, name]) => ({ group, name, state: 'starting', message: 'Starting', since: 0 }));
}

export function partReasons(parts: readonly PartHealth[], settings: Settings): Reason[] {
  return parts
    .filter(({ state }) => state !== 'ok')
    .map((part) => {
      const [code, loss, remedy] = roleOf(part, settings);
      const about = { subject: part.name, title: part.name };
      if (part.state === 'starting') {
        const message = `${part.message.replace(/\.$/, '')}. It cannot be relied on yet. If this lasts, check it and its settings.`;
        return liveReason(remedy, { ...about, code: 'starting', message });
      }
      const losesAir = loss === 'any' || (loss === 'own' && !isBesideEndec(settings.devices));
      const state = part.state === 'fault' && losesAir ? 'fault' : 'check';
      return liveReason(remedy, { ...about, code, state, message: part.message });
    });
}
