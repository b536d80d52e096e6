import { useState } from 'react';
import type { ReviewedObligation, ReviewedWeek } from '../../src-main/api/review-types.ts';
import type { Entry } from '../../src-main/api/types.ts';
import { useNames } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useHasRight, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { AlertHistory } from '../log/AlertHistory.tsx';
import { Confirm } from '../parts/Confirm.tsx';
import { TextField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';
import { localTime } from '../parts/time.ts';
import { Incidents } from './Incidents.tsx';
import { dayAndTime, dutyName, findingOf, lacksCause, mattersIn, STATES } from './labels.ts';
import { NoteDialog } from './NoteDialog.tsx';
import { ReportButton } from './Reports.tsx';

function Remark({ entry: { at, by, reason } }: { readonly entry: Entry }) {
  const { timeZone } = useStation().station;
  return (
    <p className="remark">
      {reason} <small>{`${by}, ${dayAndTime(at, timeZone)}`}</small>
    </p>
  );
}

function Finding({
  week,
  obligation,
}: {
  readonly week: string;
  readonly obligation: ReviewedObligation;
}) {
  const { timeZone } = useStation().station;
  const mayOperate = useHasRight('operate');
  const names = useNames();
  const [open, setOpen] = useState<'cause' | 'story' | null>(null);
  const { duty, state, fact, causes } = obligation;
  const finding = findingOf(obligation, timeZone, names.event(fact?.event ?? ''));
  return (
    <li>
      <p>
        <b>{dutyName(obligation)}</b> <span className={state}>{STATES[state]}</span>
      </p>
      <p className="quiet">
        {fact?.message ? (
          <button type="button" className="link" onClick={() => setOpen('story')}>
            {finding}
          </button>
        ) : (
          finding
        )}
      </p>
      {causes.map((cause) => (
        <Remark key={cause.seq} entry={cause} />
      ))}
      {(state === 'missed' || state === 'at-risk') && (
        <button
          type="button"
          className={lacksCause(obligation) ? 'primary' : undefined}
          disabled={!mayOperate}
          onClick={() => setOpen('cause')}
        >
          {causes.length > 0 ? t('Add to the cause…') : t('Enter the cause…')}
        </button>
      )}
      {open === 'story' && fact?.message && (
        <AlertHistory message={fact.message} onClose={() => setOpen(null)} />
      )}
      {open === 'cause' && (
        <NoteDialog
          title={dutyName(obligation)}
          label={t('The cause, and what was done about it')}
          onWrite={(text) => request('POST', '/api/desk/review/cause', { week, duty, text })}
          onClose={() => setOpen(null)}
        >
          <p>{finding}</p>
        </NoteDialog>
      )}
    </li>
  );
}

function Signing(props: { readonly week: ReviewedWeek; readonly onClose: () => void }) {
  const { week, onClose } = props;
  const { caller } = useStation();
  const [name, setName] = useState(caller.isSignedIn ? caller.name : '');
  return (
    <Confirm
      title={t('Sign the week of {date}?', { date: week.id })}
      action={t('Sign it')}
      tone="plain"
      isReady={name.trim() !== ''}
      onConfirm={() => request('POST', '/api/desk/review/sign', { week: week.id, name })}
      onClose={onClose}
    >
      <p>
        {t('You state, as chief operator, that you have reviewed its log. This cannot be undone.')}
      </p>
      {mattersIn(week) > 0 && (
        <p>
          {t('Matters to note that your signature covers: {count}.', { count: mattersIn(week) })}
        </p>
      )}
      {caller.isSignedIn ? (
        <b>{name}</b>
      ) : (
        <TextField label={t('Name')} value={name} onChange={setName} />
      )}
    </Confirm>
  );
}

function obstacleToSigning({ state, obligations }: ReviewedWeek, maySign: boolean): string | null {
  if (state === 'open') return t('It can be signed once it is over.');
  if (obligations.some(lacksCause)) return t('It can be signed once each gap has a cause.');
  return maySign ? null : t('Only a chief operator may sign it.');
}

export function WeekDetails({
  week,
  maySign,
}: {
  readonly week: ReviewedWeek;
  readonly maySign: boolean;
}) {
  const { timeZone } = useStation().station;
  const mayOperate = useHasRight('operate');
  const [open, setOpen] = useState<'note' | 'sign' | null>(null);
  const { id, obligations, notes, signature } = week;
  const obstacle = obstacleToSigning(week, maySign);
  const to = localTime(week.end - 1, timeZone, 'yyyy-MM-dd');
  return (
    <Section title={t('The week of {date}', { date: id })}>
      <div className="stack">
        <ul className="findings">
          {obligations.map((each) => (
            <Finding key={each.duty} week={id} obligation={each} />
          ))}
        </ul>
        <Incidents title={t('To note')} incidents={week.incidents} />
        {notes.map((note) => (
          <Remark key={note.seq} entry={note} />
        ))}
        <p className={signature ? 'met' : 'quiet'}>
          {signature
            ? t('Signed by {name}, {time}.', {
                name: signature.by ?? '',
                time: dayAndTime(signature.at, timeZone),
              })
            : obstacle}
        </p>
        <Incidents title={t('Not in what was signed')} incidents={week.addenda} />
        <div className="keys">
          {!signature && (
            <button
              type="button"
              className={obstacle ? undefined : 'primary'}
              disabled={obstacle !== null}
              onClick={() => setOpen('sign')}
            >
              {t('Sign the week…')}
            </button>
          )}
          <button type="button" disabled={!mayOperate} onClick={() => setOpen('note')}>
            {t('Add a note…')}
          </button>
          <ReportButton
            label={t('Save as PDF')}
            order={{ kind: 'log', format: 'pdf', from: id, to }}
          />
        </div>
      </div>
      {open === 'sign' && <Signing week={week} onClose={() => setOpen(null)} />}
      {open === 'note' && (
        <NoteDialog
          title={t('The week of {date}', { date: id })}
          label={t('Note')}
          onWrite={(text) => request('POST', '/api/desk/review/note', { week: id, text })}
          onClose={() => setOpen(null)}
        />
      )}
    </Section>
  );
}
