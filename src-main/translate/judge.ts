// Gives a CAP message its verdict under the rule book that applies to it.
import { type CapMessage, firstValue } from '../cap/message.ts';
import type { CapReading } from '../cap/read.ts';
import { MAX_LOCATIONS } from '../same/header.ts';
import { collapse } from '../text/words.ts';
import { canadianEventOf, judgeCanada, usesCanadianProfile } from './canada.ts';
import { checkForPublic, checkRequired, checkType } from './common-rules.ts';
import { type RuleContext, rejected } from './finding.ts';
import { capLineage } from './lineage.ts';
import { pictureOf } from './picture.ts';
import { placeWords } from './place-words.ts';
import { judgeUs, sameEventOf } from './us.ts';
import type { MessageDetails, RuleBookName, Verdict } from './verdict.ts';

const MAX_PARTICULAR_LENGTH = 1000;

function label(text: string | null | undefined): string | null {
  return collapse(text?.slice(0, MAX_PARTICULAR_LENGTH) ?? '') || null;
}

function ruleBookFor(message: CapMessage, ruleContext: RuleContext): RuleBookName {
  if (ruleContext.country === 'CA' || usesCanadianProfile(message)) return 'canada';
  return message.version === '1.2' ? 'us' : 'us-legacy';
}

function particularsOf(message: CapMessage, ruleBook: RuleBookName): MessageDetails {
  const [info] = message.infos;
  return {
    identifier: label(message.identifier),
    sender: label(message.sender),
    sent: label(message.sent),
    event: label(info && (canadianEventOf(info) || sameEventOf(info))),
    headline: label(info?.headline || info?.event),
    ruleBook,
    senderStationId: label(info && firstValue(info.parameters, 'EAS-STN-ID', 'EAS-STATION-ID')),
  };
}

/** The verdict on something that could not be read as a message at all. */
export function unreadable(reason: string, identifier: string | null = null): Verdict {
  const particulars = {
    identifier: label(identifier),
    sender: null,
    sent: null,
    event: null,
    headline: null,
    ruleBook: null,
    senderStationId: null,
  };
  return { ...rejected(reason), particulars, lineage: null };
}

export function judge(reading: CapReading, ruleContext: RuleContext): Verdict {
  if (!reading.ok) return unreadable(reading.reason, reading.identifier);
  const { message } = reading;
  const ruleBook = ruleBookFor(message, ruleContext);
  const particulars = particularsOf(message, ruleBook);

  const sound = checkRequired(message, ruleContext);
  if ('result' in sound) return { ...sound, particulars, lineage: null };
  const notPublic = checkForPublic(message);
  if (notPublic) return { ...notPublic, particulars, lineage: null, message };

  const isCanadian = ruleBook === 'canada';
  const finding =
    checkType(message, ruleContext.airCancels && !isCanadian) ??
    (isCanadian ? judgeCanada : judgeUs)(sound, ruleContext);
  if (finding.result === 'rejected') return { ...finding, particulars, lineage: null, message };
  const alert = finding.result === 'accepted' ? finding.alert : null;
  const lineage = capLineage(sound, isCanadian ? 'sgc' : 'same', finding);
  const ended = lineage?.type === 'Cancel' && lineage.reach === 'places' ? lineage.ends : [];
  if (finding.result === 'ignored' && ended.length > 0 && !isCanadian) {
    const where = placeWords(ended.slice(0, MAX_LOCATIONS), 'en', ruleContext.importedPlaces);
    const reason = `${finding.reason} It speaks only for its own places: ${where}.`;
    return { ...finding, reason, particulars, lineage, message };
  }
  const picture = alert && pictureOf(message.infos, alert.events);
  if (picture)
    return { result: 'accepted', alert: { ...alert, picture }, particulars, lineage, message };
  return { ...finding, particulars, lineage, message };
}
