// Which log entries are worth telling, and in what words.
import { localWords } from '../compliance/calendar.ts';
import type { Entry } from '../log/entry.ts';
import type { LogReader } from '../log/reader.ts';
import { collapse, shorten } from '../text/words.ts';
import type { NotifySettings } from './parts.ts';
import { type QualityReport, qualityLines, qualityReport } from './quality.ts';
import type { Subject } from './settings.ts';

const MAX_TITLE_LENGTH = 160;
/** How the health board and the log name a channel. */
export const CHANNEL_PREFIX = 'Notifications: ';

/** As syslog numbers them. */
export const SEVERITY_NUMBERS = { error: 3, warning: 4, notice: 5, info: 6 };
type Severity = keyof typeof SEVERITY_NUMBERS;

/** Webhooks and MQTT carry this as JSON: add to it, never change it. */
export interface Notice {
  /** The same each time that this notice is sent, so that a receiver can drop a repeat. */
  readonly id: string;
  readonly station: string;
  readonly at: string;
  readonly about: Subject | 'trial';
  readonly severity: Severity;
  readonly practice: boolean;
  /** One line. */
  readonly title: string;
  readonly text: string;
  /** Null in a trial of the channel. */
  readonly entry: Omit<Entry, 'audio'> | null;
  readonly quality: QualityReport | null;
}

type Rule = readonly [subject: Subject, severity: Severity, words: string];

/** By kind, result and proof; or else by kind and result; or else by kind alone. */
const RULES: Readonly<Record<string, Rule>> = {
  'received rejected': ['alerts', 'warning', 'Rejected'],
  'queued manual': ['alerts', 'warning', 'Waiting for an operator'],
  'queued timed': ['alerts', 'notice', 'Counting down to air'],
  'queued held': ['alerts', 'warning', 'Held for an operator'],
  held: ['alerts', 'warning', 'Held for an operator'],
  'air-start': ['alerts', 'notice', 'On air'],
  'air-end aired doubtful': ['alerts', 'error', 'May not have aired'],
  'air-end aired pending': ['alerts', 'notice', 'Played, and not yet heard on air'],
  'air-end aired': ['alerts', 'notice', 'Aired'],
  'air-end': ['alerts', 'error', 'Did not air to its end'],
  'proof heard': ['alerts', 'notice', 'Heard on air'],
  'proof doubtful': ['alerts', 'error', 'May not have aired'],
  'proof confirmed': ['alerts', 'notice', 'A person confirms that it aired'],
  'proof acknowledged': ['alerts', 'warning', 'Doubtful airing seen, and not confirmed'],
  'proof resent': ['alerts', 'notice', 'Doubtful airing is being sent again'],
  unread: ['alerts', 'warning', 'Heard, but could not be read'],
  expired: ['alerts', 'warning', 'Expired without airing'],
  dismissed: ['alerts', 'notice', 'Dismissed'],
  cancelled: ['alerts', 'notice', 'Withdrawn'],
  'false-alert': ['alerts', 'error', 'False alert'],
  'false-alert cause': ['alerts', 'notice', 'Cause of a false alert'],
  'false-alert reported': ['alerts', 'notice', 'False alert marked as reported'],
  abandon: ['alerts', 'warning', 'Abandon Facility'],
  'fault warning': ['faults', 'warning', 'Warning'],
  fault: ['faults', 'error', 'Fault'],
  recovered: ['faults', 'notice', 'Recovered'],
  started: ['faults', 'notice', 'Started'],
  resumed: ['faults', 'warning', 'Running again after a pause'],
  'readiness ready': ['faults', 'notice', 'Ready'],
  'readiness check': ['faults', 'warning', 'Needs checking'],
  'readiness fault': ['faults', 'error', 'Not ready for air'],
  'waiver accepted': ['faults', 'notice', 'Accepted as it is'],
  'waiver withdrawn': ['faults', 'notice', 'No longer accepted'],
  stopped: ['faults', 'warning', 'Shut down'],
  'verified altered': ['faults', 'error', 'The log was altered'],
  restored: ['faults', 'warning', 'A backup was restored'],
  'gap at-risk': ['tests', 'warning', 'Test in danger'],
  'gap missed': ['tests', 'error', 'Test missed'],
  'gap met': ['tests', 'notice', 'Test made good'],
  'scheduled failed': ['tests', 'error', 'A scheduled test was not sent'],
  equipment: ['tests', 'notice', 'Equipment'],
  'week deficient': ['weekly', 'warning', 'Weekly summary, deficient'],
  week: ['weekly', 'info', 'Weekly summary'],
  signed: ['weekly', 'info', 'Week signed'],
};

export interface NoticeContext {
  readonly settings: NotifySettings;
  readonly reader: Pick<LogReader, 'story'>;
  readonly wanted: readonly Subject[];
}

function ruleFor(entry: Entry, { reader }: NoticeContext): Rule {
  const { kind, result, proof, message } = entry;
  // A feed is full of alerts that were over before they came, and never waited here.
  const isPassingBy =
    (kind === 'expired' || kind === 'cancelled') &&
    !reader.story(message ?? 0).some((each) => each.kind === 'queued');
  const names = [[kind, result, proof], [kind, result], [kind]].map((words) =>
    words.filter(Boolean).join(' '),
  );
  const rule = isPassingBy ? undefined : names.map((name) => RULES[name]).find(Boolean);
  return rule ?? ['log', 'info', result ? `${kind} (${result})` : kind];
}

function titleOf(station: string, practice: boolean, words: string): string {
  const line = `${practice ? 'PRACTICE, NOT REAL: ' : ''}${station}: ${words}`;
  return shorten(collapse(line), MAX_TITLE_LENGTH);
}

function factLines(entry: Entry, zone: string): string[] {
  const facts = {
    Time: localWords(Date.parse(entry.at), zone),
    Source: entry.source,
    Header: entry.header,
    Identifier: entry.identifier,
    Proof: entry.proof,
    'Down since': entry.downSince && localWords(Date.parse(entry.downSince), zone),
    By: entry.by,
    'Log entry': entry.seq > 0 && String(entry.seq),
  };
  return Object.entries(facts).flatMap(([name, fact]) =>
    fact ? `${name}: ${collapse(fact)}` : [],
  );
}

/** Null if the channel is not to be told. */
export function noticeOf(entry: Entry, context: NoticeContext): Notice | null {
  const { settings, reader, wanted } = context;
  // Two channels that refuse everything would otherwise tell each other so for ever.
  if (entry.kind === 'note' && entry.source?.startsWith(CHANNEL_PREFIX)) return null;
  const [subject, severity, words] = ruleFor(entry, context);
  const quality = wanted.includes('quality') ? qualityReport(entry, reader, settings) : null;
  if (!quality && !wanted.includes(subject)) return null;

  const { id: station, timeZone = 'UTC' } = settings.station;
  const { audio: _audio, ...told } = entry;
  const practice = entry.practice === true;
  const lead = quality ? `Quality control, ${quality.result}` : words;
  const name = entry.title ?? entry.week ?? entry.identifier ?? entry.source;
  const title = titleOf(station, practice, name ? `${lead}: ${name}` : lead);
  const facts = [...factLines(entry, timeZone), ...(quality ? qualityLines(quality) : [])];
  return {
    id: noticeId(station, Date.parse(entry.at), entry.seq),
    station,
    at: entry.at,
    about: quality ? 'quality' : subject,
    severity,
    practice,
    title,
    text: [title, entry.reason, entry.text, facts.join('\n')].filter(Boolean).join('\n\n'),
    entry: told,
    quality,
  };
}

/** A restored log uses its numbers again, so the time is part of it. */
function noticeId(station: string, at: number, seq: number): string {
  return `${station.replace(/\W/g, '_')}-${at}-${seq}`;
}

export function testNotice(station: string, practice: boolean, by: string, now: number): Notice {
  const title = titleOf(station, practice, 'Test notification');
  return {
    id: noticeId(station, now, 0),
    station,
    at: new Date(now).toISOString(),
    about: 'trial',
    severity: 'info',
    practice,
    title,
    text: `${title}\n\n${collapse(by)} sent this to try the channel. Nothing went on air.`,
    entry: null,
    quality: null,
  };
}

/** For channels that carry one line. */
export function detailOf({ entry, quality }: Notice): string {
  return collapse(
    [entry?.reason, entry?.text, ...(quality ? qualityLines(quality) : [])].join(' '),
  );
}
