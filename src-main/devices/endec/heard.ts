// A header that the ENDEC heard but has not sent: into the log, and the duplicate check.

import type { EntryFields } from '../../log/entry.ts';
import { TRUST } from '../../queue/message.ts';
import { formatHeader } from '../../same/header.ts';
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
  const { headline, sender, sent } = verdict.particulars;
  const id = runner.nextMessageId();
  const about = {
    message: id,
    header: formatHeader(header),
    event: header.event,
    title: headline ?? undefined,
    source,
  };
  const alert = verdict.result === 'accepted' ? verdict.alert : null;
  const entries: EntryFields[] = [
    {
      kind: 'received',
      ...about,
      result: verdict.result,
      sender: sender ?? undefined,
      sent: sent ?? undefined,
      text: text ?? alert?.texts[0]?.text,
      ...(verdict.result === 'accepted'
        ? { reason: howHeard(heard) }
        : { reason: verdict.reason, outcome: true }),
    },
  ];
  const settled = as === 'nomatch' || as === 'dup' ? SETTLED[as] : null;
  if (alert && settled) entries.push({ ...about, ...settled, outcome: true });
  const arrival = { id, identifier: null, source, trust: TRUST.radio, alert, lineage: null };
  runner.receive(
    alert && !settled ? [arrival] : [],
    entries.map((entry) => ({ type: 'entry', entry })),
  );
}
