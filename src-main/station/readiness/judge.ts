// The one judgement of whether a warning sent now would reach the air. Pure.
import { isBesideEndec } from '../../../drivers/registry.ts';
import type { Rejecting } from '../../feeds/signature-record.ts';
import type { Readiness, Reason, Waiver } from '../../health/readiness.ts';
import type { PartHealth } from '../../health/report.ts';
import type { Configuration } from '../settings/load.ts';
import { endecTestReasons } from './endec-tests.ts';
import { notYetStarted, partReasons } from './parts.ts';
import { placeReasons } from './places.ts';
import { keyOf, liveReason } from './reason.ts';
import { logsEveryWarning, ruleReasons } from './rules.ts';
import { wiringReasons } from './wiring.ts';

export interface Observations {
  readonly now: number;
  readonly practice: boolean;
  readonly isRunning: boolean;
  /** The health board. */
  readonly parts: readonly PartHealth[];
  readonly rejecting: readonly Rejecting[];
  /** When the ENDEC last reported a test, or else when it was first read. */
  readonly endecTestAt: number | null;
  readonly waivers: readonly Waiver[];
}

const PRACTICE = liveReason(
  { screen: 'guide' },
  {
    code: 'practice',
    title: 'Practice station',
    message: 'No real warning airs here. Set up a real station.',
  },
);

/** The maps take milliseconds, and the panel asks at every change. */
const bySettings = new WeakMap<Configuration, readonly Reason[]>();

function settingsReasons(configuration: Configuration): readonly Reason[] {
  const known = bySettings.get(configuration);
  if (known) return known;
  const { settings } = configuration;
  const isBeside = isBesideEndec(settings.devices);
  const all = [
    ...wiringReasons(settings),
    ...(isBeside ? [] : logsEveryWarning(settings)),
    ...placeReasons(configuration),
    ...ruleReasons(settings),
  ];
  const reasons = [...new Map(all.map((reason) => [keyOf(reason), reason])).values()].map(
    // The unit airs by its own filters, whatever Tocsin's settings say.
    (reason): Reason => (isBeside ? { ...reason, state: 'check' } : reason),
  );
  bySettings.set(configuration, reasons);
  return reasons;
}

function liveReasons({ settings }: Configuration, observed: Observations): Reason[] {
  const { now, isRunning, parts, rejecting, endecTestAt } = observed;
  const awaited = isRunning ? notYetStarted(parts, settings) : [];
  const rejections = rejecting.map(({ source, message }) =>
    liveReason(
      { screen: 'settings', section: 'certificates' },
      {
        code: 'rejecting',
        subject: source,
        state: isBesideEndec(settings.devices) ? 'check' : 'fault',
        title: source,
        message,
      },
    ),
  );
  const isSaid = ({ message }: Reason) => rejecting.some((each) => each.message === message);
  return [
    ...rejections,
    ...partReasons([...parts, ...awaited], settings).filter((reason) => !isSaid(reason)),
    ...endecTestReasons(endecTestAt, now, settings),
  ];
}

/** What will pass by itself comes last. */
function rankOf({ state, code }: Reason): number {
  if (state === 'fault') return 0;
  return code === 'starting' ? 2 : 1;
}

export function judgeReadiness(configuration: Configuration, observed: Observations): Readiness {
  const { practice, waivers } = observed;
  const standing = practice ? [PRACTICE] : settingsReasons(configuration);
  const acceptable = new Set(standing.filter((reason) => reason.acceptable).map(keyOf));
  const accepted = waivers.map((each) => ({ ...each, applies: acceptable.has(keyOf(each)) }));
  const waived = new Set(accepted.filter(({ applies }) => applies).map(keyOf));
  const reasons = [...liveReasons(configuration, observed), ...standing]
    .filter((reason) => !waived.has(keyOf(reason)))
    .sort((a, b) => rankOf(a) - rankOf(b));
  return { state: reasons[0]?.state ?? 'ready', reasons, accepted };
}
