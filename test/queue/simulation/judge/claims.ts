// What must be so for a reason in the log to say what it says.
import { isCalledFor, ruleFor } from './forwarding.ts';
import { holdsOf } from './holds.ts';
import { continuesWhatAired, hasAiredItself, isEndedAt } from './life.ts';
import { lendersTo } from './may-air.ts';
import { covers, ends, isAtOnce, warnedAreas, warns } from './message.ts';
import { asVersion, comesAfter, speaksFor } from './threads.ts';
import { all, not, some, YES } from './truth.ts';

export const wasPressed = (messages, key) =>
  messages.some(({ presses }) => presses.some((press) => press.key === key));

const otherCopies = (message) => message.copies.filter((copy) => copy !== message);
const named = ({ kin }, name) => kin.filter((each) => each.name === name);
const isOnAir = ({ airings }) => airings.at(-1)?.result === 'on air';
const wasOpen = (record, { isAccepted, entries }) =>
  isAccepted && !entries.some(({ outcome, turn }) => outcome && turn < record.turn);
const held = (kind) => (record, message) => holdsOf(record, message)[kind];

/** A header that is the copy of a message stands or falls with it. */
const isAfter = (other, message) => some(message.copies, (copy) => comesAfter(other, copy));

function isRuleOf(record, message, number, mode) {
  const ruled = [message, ...lendersTo(record, message)];
  return ruled.some((each) =>
    record.settingsSince(each).some((settings) => {
      const rule = ruleFor(each, settings);
      return rule === settings.forward[number - 1] && rule.mode === mode;
    }),
  );
}

const MODES = {
  'airs it automatically': 'auto',
  'airs it after a countdown': 'timed',
  'leaves it to an operator': 'manual',
  'only logs': 'log',
};

/** Each test is given the record, the message, and what the words captured. */
export const CLAIMS = [
  [/same (?:alert|header) has already been played/, (_, m) => some(otherCopies(m), hasAiredItself)],
  [/ENDEC reported sending the same/, (_, m) => some(otherCopies(m), hasAiredItself)],
  [
    /same (?:alert|header) is on air/,
    (r, m) => r.settings.besideEndec || otherCopies(m).some(isOnAir),
  ],
  [
    /same (?:alert|header) is already waiting/,
    (r, m) => otherCopies(m).some((copy) => wasOpen(r, copy)),
  ],
  [
    /better version .* came from (\w+)/,
    (_, m, from) => otherCopies(m).some((c) => c.source === from),
  ],
  [/the voice from (\w+) is used/, (_, m) => m.hasAudio === true && m.voice !== 'whole'],
  [
    /hazard that has been played|minor change to an alert that has been played/,
    (r, m) => some(m.copies, (copy) => asVersion(copy, (v) => continuesWhatAired(r, v))),
  ],
  [
    /replaced by the \w+ ([\w-]+)/,
    (_, m, name) => some(named(m, name), (o) => all(isAfter(o, m), o.type !== 'Cancel')),
  ],
  [
    /ended by the \w+ ([\w-]+)/,
    (_, m, name) => some(named(m, name), (o) => all(isAfter(o, m), o.ended.length > 0)),
  ],
  [
    /withdrawn by the \w+ ([\w-]+)/,
    (_, m, name) =>
      some(named(m, name), (o) =>
        all(
          some(m.copies, (c) => speaksFor(o, c)),
          o.type === 'Cancel',
        ),
      ),
  ],
  [
    /([\w-]+) ends it for only part/,
    (r, m, name) => {
      const areas = r.settings.areas.filter((area) => warns(m, area) || ends(m, area));
      const isPart = named(m, name).some(
        (o) => areas.some((area) => ends(o, area)) && !areas.every((area) => ends(o, area)),
      );
      return all(
        isPart,
        some(areas, (area) => not(isEndedAt(m, area))),
      );
    },
  ],
  [
    /([\w-]+) follows it, but came from a less trusted/,
    (_, m, name) => named(m, name).some((o) => m.kin.some((k) => k.trust > o.trust)),
  ],
  [
    /not for this station's area/,
    (r, m) =>
      r
        .settingsSince(m)
        .some((s) => !covers(m, s) || (m.isCanadian === true && warnedAreas(m, s).length === 0)),
  ],
  [
    new RegExp(`rule (\\d+) (${Object.keys(MODES).join('|')})`),
    (r, m, number, words) => isRuleOf(r, m, number, MODES[words]),
  ],
  [/must air at once/, (r, m) => lendersTo(r, m).some(isAtOnce)],
  [/BLOCKCHANNEL is EAS/, held('blocked')],
  [/says that the alert has ended/, (_, m) => m.copies.some(({ ended }) => ended.length > 0)],
  [/same test was started/, held('repeat')],
  [/minutes in the future/, held('ahead')],
  [/operator dismissed/, (_, m) => wasPressed(m.kin, 'dismiss')],
  [/operator aborted/, (_, m) => wasPressed(m.kin, 'abort')],
  [/operator found .* false/, (_, m) => wasPressed(m.kin, 'false-alert')],
  [/operator (held it|stopped its countdown|put it off)/, (_, m) => wasPressed(m.kin, 'hold')],
  [/operator (had )?sent/, (_, m) => wasPressed(m.kin, 'send')],
  [/ran to its end|Some of its voice/, (_, m) => hasAiredItself(m) === YES],
  [
    /National Emergency Message took/,
    (r) => [...r.messages.values()].some((m) => m.event === 'EAN'),
  ],
  [
    /expired before the air was free/,
    (r, m) =>
      r.unattendedAt >= m.turn ||
      wasPressed(m.kin, 'send') ||
      lendersTo(r, m).some((each) => r.settingsSince(each).some((s) => isCalledFor(each, s))),
  ],
];
