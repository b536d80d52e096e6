// Whether the settings give warnings a way in and a way out.
import { isBesideEndec, readsEndec } from '../../../drivers/registry.ts';
import type { Reason } from '../../health/readiness.ts';
import { sharedInputs } from '../../monitors/same-input.ts';
import { monitorName, ownAirNames } from '../../monitors/settings.ts';
import type { Settings } from '../settings/schema.ts';
import { sourcesOf } from '../settings/slices.ts';
import { settingsReason } from './reason.ts';

/** 47 CFR 11.52(d)(1). */
const MONITORS_REQUIRED = 2;
const NATIONAL_FEEDS = { US: 'ipaws', CA: 'naad' } as const;

/** The monitors from which alerts are taken, one for each input. */
function receiversOf({ monitors }: Settings): string[] {
  const ownAir = ownAirNames(monitors);
  const isSource = (name: string) => !ownAir.includes(name);
  const repeats = sharedInputs(monitors).flatMap((names) => names.filter(isSource).slice(1));
  return monitors.map(monitorName).filter((name) => isSource(name) && !repeats.includes(name));
}

function sameInputs({ monitors }: Settings): Reason[] {
  return sharedInputs(monitors).flatMap(([first, ...others]) =>
    others.map((name) =>
      settingsReason('monitors', {
        code: 'same-input',
        subject: `${first} and ${name}`,
        title: name,
        message: `${name} listens to the same input as ${first}, so one station goes unheard. Give each its own card, channel, stream or command.`,
      }),
    ),
  );
}

function* standalone(settings: Settings): Generator<Reason> {
  const { station, sources, audio, devices } = settings;
  const receivers = receiversOf(settings);
  if (audio.output === 'none') {
    yield settingsReason('audio', {
      code: 'no-sound',
      state: 'fault',
      title: 'Sound',
      message:
        'The station has no sound output, so no warning is heard on air. Choose the sound card that feeds the transmitter as audio.output.',
      // A station may exist only to drive a crawl or a cable system. Contacts carry no warning.
      acceptable: devices.some((device) => !('outputs' in device)),
    });
  }
  if (receivers.length === 0 && sourcesOf(settings).length === 0) {
    yield settingsReason('sources', {
      code: 'no-source',
      state: 'fault',
      title: 'Sources',
      message:
        'The station has no feed and no monitor, so no warning can reach it. Add a source or a monitor.',
    });
  }
  const feed = NATIONAL_FEEDS[station.country];
  if (!sources.some(({ type }) => type === feed)) {
    yield settingsReason('sources', {
      code: 'no-feed',
      subject: feed.toUpperCase(),
      title: 'National feed',
      message: `The station does not read ${feed.toUpperCase()}, so warnings that come only that way will not air. Add a source of the type "${feed}".`,
    });
  }
  if (station.country === 'US' && receivers.length < MONITORS_REQUIRED) {
    const [only = null] = receivers;
    yield settingsReason('monitors', {
      code: 'no-monitors',
      // To accept one monitor is not to accept none.
      subject: only,
      title: 'Monitors',
      message: `A US station must monitor two others, and this one monitors ${only ? `only ${only}` : 'none'}. A warning or a national message that comes by radio may be missed. Add the monitors that your state plan assigns, each on its own input.`,
    });
  }
  if (station.areas.length === 0) {
    yield settingsReason('station', {
      code: 'no-areas',
      title: 'Areas',
      message:
        'The station has no areas, so warnings for every place are taken, and may air here. Choose the places that it serves.',
    });
  }
}

function* besideEndec({ devices }: Settings): Generator<Reason> {
  if (devices.some(readsEndec)) return;
  yield settingsReason('devices', {
    code: 'no-endec-feed',
    title: 'ENDEC',
    message:
      "Tocsin works the ENDEC's contacts but does not read it, so it cannot tell whether anything airs. Add a device for the unit's serial feed.",
  });
}

export function wiringReasons(settings: Settings): Reason[] {
  const needs = isBesideEndec(settings.devices) ? besideEndec : standalone;
  return [...needs(settings), ...sameInputs(settings)];
}
