import './readiness.css';
import { useState } from 'react';
import type { Reason, Waiver } from '../../src-main/api/types.ts';
import { request } from '../engine/request.ts';
import { useHasRight, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { Section } from '../parts/Section.tsx';
import { localTime } from '../parts/time.ts';
import { NoteDialog } from '../review/NoteDialog.tsx';
import { READINESS_WORDS } from './words.ts';

const WAYS: Readonly<Record<NonNullable<Reason['remedy']>['screen'], string>> = {
  settings: t('Open its settings'),
  review: t('Open the review'),
  log: t('Open the log'),
  guide: t('Open the guide'),
};

function ReasonRow({
  reason,
  isAtRemedy,
}: {
  readonly reason: Reason;
  readonly isAtRemedy: boolean;
}) {
  const { code, subject, state, title, message, remedy, acceptable } = reason;
  const { go } = useNavigation();
  const mayConfigure = useHasRight('configure');
  const [isAccepting, setAccepting] = useState(false);
  return (
    <li className={state} aria-label={title}>
      <p>
        <b>{READINESS_WORDS[state]}</b> {title}
      </p>
      <p className="words">{message}</p>
      <div className="keys">
        {remedy && !isAtRemedy && (
          <button type="button" onClick={() => go(remedy)}>
            {WAYS[remedy.screen]}
          </button>
        )}
        {acceptable && mayConfigure && (
          <button type="button" onClick={() => setAccepting(true)}>
            {t('Accept…')}
          </button>
        )}
      </div>
      {isAccepting && (
        <NoteDialog
          title={t('Accept this for good?')}
          label={t('Why is it right for this station?')}
          onWrite={(note) => request('POST', '/api/readiness/accept', { code, subject, note })}
          onClose={() => setAccepting(false)}
        >
          <p>{message}</p>
          <p>{t('This changes nothing on air. The station can then say Ready in spite of it.')}</p>
        </NoteDialog>
      )}
    </li>
  );
}

function AcceptedRow({ waiver, applies }: { readonly waiver: Waiver; readonly applies: boolean }) {
  const { code, subject, title, message, note, by, at } = waiver;
  const { timeZone } = useStation().station;
  const mayConfigure = useHasRight('configure');
  const [isWithdrawing, setWithdrawing] = useState(false);
  return (
    <li aria-label={title}>
      <p>
        <b className="quiet">{t('Accepted')}</b> {title}
      </p>
      <p className="words quiet">{applies ? message : t('It does not apply at present.')}</p>
      <p className="words">
        {by}, {localTime(at, timeZone, 'yyyy-MM-dd')}: {note}
      </p>
      {mayConfigure && (
        <div className="keys">
          <button type="button" onClick={() => setWithdrawing(true)}>
            {t('Take back…')}
          </button>
        </div>
      )}
      {isWithdrawing && (
        <Confirm
          title={t('Stop accepting this?')}
          action={t('Take it back')}
          tone="plain"
          onConfirm={() => request('POST', '/api/readiness/withdraw', { code, subject })}
          onClose={() => setWithdrawing(false)}
        >
          <p>{message}</p>
        </Confirm>
      )}
    </li>
  );
}

/** Why the station is not ready. On a page of the settings, only what is put right there. */
export function ReadinessList({ section }: { readonly section?: string }) {
  const { readiness } = useStation().station;
  const isPage = section !== undefined;
  const reasons = readiness.reasons
    .filter(({ remedy }) => !isPage || remedy?.section === section)
    // That one has a band on every screen.
    .filter(({ code }) => code !== 'practice');
  const accepted = isPage ? [] : readiness.accepted;
  if (reasons.length + accepted.length === 0) return null;
  return (
    <Section title={t('Readiness')}>
      <ul className="reasons">
        {reasons.map((reason) => (
          <ReasonRow key={`${reason.code} ${reason.subject}`} reason={reason} isAtRemedy={isPage} />
        ))}
        {accepted.map(({ applies, ...waiver }) => (
          <AcceptedRow key={`${waiver.code} ${waiver.subject}`} waiver={waiver} applies={applies} />
        ))}
      </ul>
    </Section>
  );
}
