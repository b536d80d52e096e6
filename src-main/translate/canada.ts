// The Canadian rule book: CAP-CP, the SOREM layer, and the bulletin to last mile distributors.
import { type CapInfo, type CapMessage, firstValue, sameWord } from '../cap/message.ts';
import { outlinesOf } from '../cap/outline.ts';
import { eventPriority } from '../same/events.ts';
import { collapse, shorten } from '../text/words.ts';
import type { Alert } from './alert.ts';
import { expiryOf, isEnding, placesOf } from './blocks.ts';
import { type CompleteMessage, checkExpiry } from './common-rules.ts';
import { coversStation } from './coverage.ts';
import { type Finding, ignored, type RuleContext } from './finding.ts';
import { fitText } from './fit-text.ts';
import { aheadHold, ENDING } from './holds.ts';
import { chooseBlocks } from './languages.ts';
import { CANADIAN_AUDIO_NAMES, recordingOf } from './recording.ts';

const CANADIAN_NAME = /^(profile:CAP-CP|layer:SOREM|layer:AEA):/i;
const OFFICIAL_LANGUAGES = ['en-CA', 'fr-CA'];
const MAX_LABEL_LENGTH = 200;

export function usesCanadianProfile(message: CapMessage): boolean {
  const pairs = message.infos.flatMap((info) => [...info.parameters, ...info.eventCodes]);
  return [...message.codes, ...pairs.map((pair) => pair.name)].some((name) =>
    CANADIAN_NAME.test(name),
  );
}

export function canadianEventOf(info: CapInfo): string {
  return info.eventCodes.find((code) => /^profile:CAP-CP:Event:/i.test(code.name))?.value ?? '';
}

/** Empty for a block that the bulletin calls incomplete. */
function textOf(info: CapInfo): string {
  const ready =
    collapse(firstValue(info.parameters, 'layer:SOREM:1.0:Broadcast_Text')) ||
    collapse(firstValue(info.parameters, 'layer:AEA:2.0:broadcastText'));
  if (ready) return fitText('', ready, '');
  const description = collapse(info.description);
  return description && fitText('', description, collapse(info.instruction));
}

function isImmediate(info: CapInfo): boolean {
  return sameWord(firstValue(info.parameters, 'layer:SOREM:1.0:Broadcast_Immediately'), 'Yes');
}

/** The blocks that pass the test, or all of them if none does. */
function prefer(infos: readonly CapInfo[], test: (info: CapInfo) => boolean): readonly CapInfo[] {
  const passing = infos.filter(test);
  return passing.length > 0 ? passing : infos;
}

export function judgeCanada(sound: CompleteMessage, ruleContext: RuleContext): Finding {
  const { message } = sound;
  // One message may end a warning in some places and go on with it in others.
  const isOurs = (info: CapInfo) => coversStation(placesOf([info], 'sgc'), ruleContext);
  const ours = prefer(message.infos, isOurs);
  const unexpired = prefer(
    ours.filter(textOf),
    (info) => !checkExpiry(sound, expiryOf(info, sound)),
  );
  const live = prefer(unexpired, (info) => !isEnding(info, sound));
  const urgentFirst = live.toSorted((a, b) => Number(isImmediate(b)) - Number(isImmediate(a)));
  const blocks = chooseBlocks(
    urgentFirst,
    ruleContext.languages && [...ruleContext.languages, ...OFFICIAL_LANGUAGES],
  );
  const [lead] = blocks;
  if (!lead) return ignored('It is incomplete: it has neither a broadcast text nor a description.');
  const expiresAt = expiryOf(lead, sound);
  const expired = checkExpiry(sound, expiresAt);
  if (expired) return expired;

  const event = canadianEventOf(lead);
  const sameEvent = firstValue(lead.eventCodes, 'SAME');
  const immediate = blocks.some(isImmediate);
  const holds = [aheadHold(sound), isEnding(lead, sound) && isOurs(lead) && !immediate && ENDING];
  const worded = blocks.map((info) => ({
    info,
    text: { language: info.language, text: textOf(info) },
  }));
  const label = (text: string) => shorten(collapse(text), MAX_LABEL_LENGTH);
  const alert: Alert = {
    origin: 'cap',
    capKey: sound.capKey,
    header: null,
    events: [event, sameEvent].filter(Boolean).map(label),
    eventName: label(lead.headline || lead.event || event || 'Alert'),
    areaName: label(lead.areas.map((area) => area.areaDesc).join('; ')),
    places: placesOf(live, 'sgc'),
    outlines: outlinesOf(live.flatMap((info) => info.areas)),
    priority: immediate ? 1 : eventPriority(sameEvent),
    isTest: sameWord(event, 'testMessage'),
    sentAt: sound.sent.at,
    expiresAt,
    duty: immediate ? 'at-once' : null,
    holds: holds.flatMap((hold) => hold || []),
    texts: worded.map(({ text }) => text),
    audio: {
      attention: 'canadian',
      voices: worded.map(({ info, text }) => ({
        language: info.language,
        recording: recordingOf(info, CANADIAN_AUDIO_NAMES),
        speech: [text],
      })),
      fallback: null,
      unlimited: false,
    },
  };
  return { result: 'accepted', alert };
}
