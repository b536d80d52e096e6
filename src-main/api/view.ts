// The station as the panel shows it.
import { coverageAt } from '../queue/coverage.ts';
import { nationalFromEndec } from '../queue/endec.ts';
import type { Item } from '../queue/item.ts';
import type { QueueState } from '../queue/state.ts';
import { formatHeader } from '../same/header.ts';
import type { Station } from '../station/station.ts';
import type { Alert } from '../translate/alert.ts';
import { holdWords } from '../translate/holds.ts';
import type { AlertView, OnAirView, StationView, WaitingView } from './types.ts';

const MAX_WAITING_SHOWN = 100;

function alertView({ id, identifier, source, receivedAt, alert }: Item): AlertView {
  const { header, events, eventName, areaName, isTest, expiresAt, texts } = alert;
  return {
    id,
    identifier,
    source,
    header: header && formatHeader(header),
    event: events[0] ?? null,
    eventName,
    areaName,
    locations: header?.locations ?? [],
    outlines: alert.outlines ?? [],
    isTest,
    hasVoice: alert.audio.voices.length > 0,
    receivedAt,
    expiresAt,
    texts,
  };
}

function waitingView(item: Item, state: QueueState): WaitingView {
  return {
    ...alertView(item),
    startsAt: item.startsAt,
    hold: holdWords(item.holds),
    replaces: item.replaces ?? null,
    notices: item.notices,
    sentBy: item.sentBy,
    required: item.alert.duty !== null,
    handed: state.air.handed === item.id,
  };
}

function planOf({ header, audio }: Alert): OnAirView['plan'] {
  const messages = audio.voices.map(({ language }) => ({ kind: 'message', language }) as const);
  const hasAttention = messages.length > 0 && audio.attention !== 'none';
  const body = [
    ...(hasAttention ? [{ kind: 'attention', language: null } as const] : []),
    ...messages,
  ];
  if (!header) return body;
  return [{ kind: 'header', language: null }, ...body, { kind: 'end-of-message', language: null }];
}

export function stationView(station: Station): StationView {
  const { configuration, runner, health, practice } = station;
  const { state, progress } = runner;
  const { onAir } = state.air;
  const { group } = configuration.settings;
  const { id, timeZone = 'UTC', country, areas, languages } = configuration.settings.station;
  return {
    stationId: id,
    timeZone,
    airOutput: configuration.settings.audio.output,
    country,
    areas,
    languages,
    coverage: coverageAt(configuration.settings.coverage, timeZone, station.now())?.name ?? null,
    abandoned: station.abandon.state,
    falseAlerts: station.falseAlerts.unreported,
    doubts: station.proof.doubts.slice(0, MAX_WAITING_SHOWN),
    onAir: onAir && {
      ...alertView(onAir.item),
      startedAt: onAir.startedAt,
      stopping: onAir.stopping !== null,
      byEndec: onAir.endec !== undefined,
      openEnded: nationalFromEndec(state) !== null,
      abortable: !onAir.endec || station.devices.endec.abortRefusal() === null,
      plan: onAir.endec ? [] : planOf(onAir.item.alert),
      parts: progress,
    },
    waiting: state.waiting.first(MAX_WAITING_SHOWN).map((item) => waitingView(item, state)),
    waitingCount: state.waiting.size,
    health: health.parts,
    endec: station.devices.endec.status,
    watchesGroup: group.watch && group.broker !== undefined,
    practice: practice && {
      speakers: practice.speakers,
      samples: practice.samples,
      rack: practice.rack.lines,
    },
  };
}
