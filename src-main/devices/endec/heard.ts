// A header that the ENDEC heard but has not sent: into the log, and the duplicate check.
import { offAirArrival, offAirEntries } from '../../air/off-air.ts';
import type { EntryFields } from '../../log/entry.ts';
import { quote } from '../../text/words.ts';
import { judgeRadio } from '../../translate/radio.ts';
import type { EndecParts, Heard } from './parts.ts';

const SETTLED = {
  nomatch: { kind: 'filtered', reason: "It matches none of the ENDEC's filters." },
  dup: { kind: 'duplicate', reason: 'The ENDEC had heard it before.' },
} as const;

function howHeard({ monitor, filter }: Heard): string {
  const where = monitor === undefined ? '' : ` on monitor #${monitor}`;
  const match = filter ? ` It matched the unit's filter ${quote(filter)}.` : '';
  return `The ENDEC reports that it heard it${where}.${match}`;
}

export function takeInHeard(
  heard: Heard,
  source: string,
  { ruleContext, runner, now }: EndecParts,
): void {
  const { header, text, as } = heard;
  const verdict = judgeRadio({ header, quality: 'matched', recording: null }, ruleContext(), now());
  const id = runner.nextMessageId();
  const { about, received } = offAirEntries(id, source, header, verdict);
  const alert = verdict.result === 'accepted' ? verdict.alert : null;
  const entries: EntryFields[] = [
    { ...received, text: text ?? alert?.texts[0]?.text, ...(alert && { reason: howHeard(heard) }) },
  ];
  const settled = as === 'nomatch' || as === 'dup' ? SETTLED[as] : null;
  if (alert && settled) entries.push({ ...about, ...settled, outcome: true });
  runner.receive(
    alert && !settled ? [offAirArrival(id, source, alert)] : [],
    entries.map((entry) => ({ type: 'entry', entry })),
  );
}
