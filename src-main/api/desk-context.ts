// What the routes that send from the desk have in common.
import type { FastifyRequest } from 'fastify';
import { type OriginationContext, ownAlert, refusalToSend } from '../air/originate.ts';
import { draftProblem } from '../desk/drafts.ts';
import { formatHeader } from '../same/header.ts';
import { ruleContextFor } from '../station/settings/slices.ts';
import type { Station } from '../station/station.ts';
import type { Origination } from '../translate/desk.ts';
import type { DraftPreview, SoundTrouble } from './desk-types.ts';

export function deskOf(
  station: Station,
  request: FastifyRequest,
  note?: string,
): OriginationContext {
  const { configuration, runner, now } = station;
  const ruleContext = () => ruleContextFor(configuration, now());
  return { ruleContext, runner, now, by: request.caller.name, note };
}

export function soundTroubleOf({ configuration, runner }: Station): SoundTrouble | null {
  if (runner.isPractice) return null;
  if (!runner.state.outputReady) return 'fault';
  return configuration.settings.audio.output === 'none' ? 'none' : null;
}

export function previewOf(
  draft: Origination,
  station: Station,
  request: FastifyRequest,
): DraftPreview {
  const alert = ownAlert(draft, deskOf(station, request));
  const { header, texts, eventName, areaName, audio } = alert;
  const hasVoice = audio.voices.length > 0;
  const { besideEndec } = station.runner.state.policy;
  return {
    header: header && formatHeader(header),
    texts,
    eventName,
    areaName,
    hasVoice,
    // Nobody can mend a correction's words or places.
    problem:
      draft.corrects === undefined
        ? draftProblem(draft, station.configuration.settings.station)
        : null,
    refusal: refusalToSend(alert, station.runner),
    sound: besideEndec && !hasVoice ? null : soundTroubleOf(station),
  };
}
