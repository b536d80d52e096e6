// A US alert's text and audio plan in each language: ECIG 3.5 to 3.7.
import { type CapInfo, firstValue } from '../cap/message.ts';
import type { SameHeader } from '../same/header.ts';
import { baseLanguage, type Phrase, phraseLanguage } from '../same/language.ts';
import { collapse, shorten } from '../text/words.ts';
import { type AudioPlan, CODES_ONLY, type LocalText, type Voice } from './alert.ts';
import type { RuleContext } from './finding.ts';
import { fitText } from './fit-text.ts';
import { blockFor, chooseBlocks } from './languages.ts';
import { recordingOf, US_AUDIO_NAMES } from './recording.ts';
import { requiredSentence, type SentenceContext } from './required-sentence.ts';

const MAX_SENDER_LENGTH = 200;
const MESSAGE_FROM: Phrase = { en: 'Message from', es: 'Mensaje de', fr: 'Message de' };

interface Body {
  readonly sender: string;
  readonly description: string;
  readonly instruction: string;
}

function bodyOf(info: CapInfo): Body {
  const easText = collapse(firstValue(info.parameters, 'EASText'));
  if (easText) return { sender: '', description: easText, instruction: '' };
  return {
    sender: shorten(collapse(info.senderName), MAX_SENDER_LENGTH),
    description: collapse(info.description),
    instruction: collapse(info.instruction),
  };
}

/** The National Weather Service sends a Spanish block whose description is the English one. */
function repeatsEnglish(info: CapInfo, english: CapInfo | undefined): boolean {
  if (!english || baseLanguage(info.language) === 'en') return false;
  const { description } = bodyOf(info);
  return description !== '' && description === bodyOf(english).description;
}

function wirelessText(info: CapInfo): string {
  return collapse(firstValue(info.parameters, 'CMAMlongtext'));
}

function word(
  info: CapInfo,
  english: CapInfo | undefined,
  header: SameHeader,
  context: SentenceContext,
): { text: LocalText; voice: Voice } {
  const { language } = info;
  const leadLanguage = phraseLanguage(language);
  const { sender, description, instruction } = repeatsEnglish(info, english)
    ? { sender: '', description: wirelessText(info), instruction: '' }
    : bodyOf(info);
  const from =
    sender && ` ${MESSAGE_FROM[leadLanguage]} ${sender}${/[.!?*]$/.test(sender) ? '' : '.'}`;
  const lead = requiredSentence(header, leadLanguage, context) + from;
  const text = fitText(lead, description, instruction);
  const speech =
    leadLanguage === baseLanguage(language)
      ? [{ language, text }]
      : [
          { language: 'en-US', text: lead },
          { language, text: text.slice(lead.length + 1) },
        ].filter((part) => part.text);
  return {
    text: { language, text },
    voice: { language, recording: recordingOf(info, US_AUDIO_NAMES), speech },
  };
}

export function usWording(
  infos: readonly CapInfo[],
  header: SameHeader,
  ruleContext: RuleContext,
  context: SentenceContext,
): { texts: LocalText[]; audio: AudioPlan } {
  const english = blockFor(infos, 'en-US');
  const blocks = chooseBlocks(infos, ruleContext.languages);
  const lacksEnglish = english && !blocks.some((info) => baseLanguage(info.language) === 'en');
  // A block left with nothing but its required sentence must not cost listeners the message.
  const needsEnglish = blocks.some((info) => repeatsEnglish(info, english) && !wirelessText(info));
  if (lacksEnglish && needsEnglish) blocks.push(english);

  const worded = blocks.map((info) => word(info, english, header, context));
  const texts = worded.map(({ text }) => text);
  if (header.event === 'RWT' && !ruleContext.weeklyTestVoice) {
    return { texts, audio: CODES_ONLY };
  }
  const audio: AudioPlan = {
    attention: 'two-tone',
    voices: worded.map(({ voice }) => voice),
    fallback: lacksEnglish && !needsEnglish ? word(english, english, header, context).voice : null,
    unlimited: header.event === 'EAN',
  };
  return { texts, audio };
}
