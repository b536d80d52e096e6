import { useState } from 'react';
import type { Incident } from '../../src-main/api/review-types.ts';
import { useNames } from '../engine/queries.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { AlertHistory } from '../log/AlertHistory.tsx';
import { dayAndTime } from './labels.ts';

const NAMES: Readonly<Record<Incident['kind'], string>> = {
  down: t('Station down'),
  'not-aired': t('Did not air'),
  elsewhere: t('Did not air'),
  doubtful: t('Doubtful airing'),
  'wrong-hour': t('Outside its hours'),
  unread: t('Heard, not read'),
  'not-ours': t('Not sent by Tocsin'),
  'false-alert': t('False alert'),
  waiver: t('Accepted shortcoming'),
};

const ANSWERS: Readonly<Record<string, string>> = {
  confirmed: t('Confirmed by a person'),
  acknowledged: t('Doubt seen'),
  resent: t('Ordered again'),
  reported: t('Marked as reported'),
};

const HOWS: Readonly<Record<NonNullable<Incident['how']>, string>> = {
  stopped: t('Tocsin was shut down.'),
  crashed: t('Tocsin stopped without warning, as in a crash or a power cut.'),
  paused: t('The computer slept or stalled, or its clock was set forward.'),
  originated: t('This station chose the time.'),
  relayed: t('It had to be relayed within 60 minutes, at whatever hour it came.'),
};

function explanationOf({ kind, how, reason, cause }: Incident): string | undefined {
  if (kind !== 'false-alert') return how ? HOWS[how] : reason;
  return cause ? t('Cause: {cause}', { cause }) : t('No cause has been entered.');
}

function Item({ incident }: { readonly incident: Incident }) {
  const { timeZone } = useStation().station;
  const names = useNames();
  const [isOpen, setOpen] = useState(false);
  const { kind, at, until, message, event, title, source, text, by, answer } = incident;
  const time = [at, until].flatMap((each) => (each ? dayAndTime(each, timeZone) : [])).join(' – ');
  const subject = [event ? names.event(event) : title, source].filter(Boolean).join(' · ');
  const isConfirmed = answer?.result === 'confirmed';
  const mayConfirm = kind === 'doubtful' && !isConfirmed && !text;
  return (
    <li>
      <p>
        <b className={isConfirmed || kind === 'elsewhere' ? undefined : 'at-risk'}>{NAMES[kind]}</b>{' '}
        <small>{time}</small>
      </p>
      {message && (
        <button type="button" className="link" onClick={() => setOpen(true)}>
          {subject || t('Details')}
        </button>
      )}
      <p className="quiet">{explanationOf(incident)}</p>
      {(text || by) && (
        <p className={text ? 'remark' : undefined}>
          {text} <small>{by && t('By {name}.', { name: by })}</small>
        </p>
      )}
      {answer && (
        <p className="remark">
          {[ANSWERS[answer.result ?? ''], answer.text].filter(Boolean).join(': ')}{' '}
          <small>{`${answer.by}, ${dayAndTime(answer.at, timeZone)}`}</small>
        </p>
      )}
      {mayConfirm && (
        <button type="button" onClick={() => setOpen(true)}>
          {t('Did it air?')}
        </button>
      )}
      {isOpen && message && <AlertHistory message={message} onClose={() => setOpen(false)} />}
    </li>
  );
}

function List({ incidents }: { readonly incidents: readonly Incident[] }) {
  return (
    <ul className="findings">
      {incidents.map((each) => (
        <Item key={`${each.kind} ${each.seq}`} incident={each} />
      ))}
    </ul>
  );
}

interface Props {
  readonly title: string;
  readonly incidents: readonly Incident[];
}

/** What there is to see in a week, beside its tests. */
export function Incidents({ title, incidents }: Props) {
  const others = incidents.filter(({ kind }) => kind === 'elsewhere');
  if (incidents.length === 0) return null;
  return (
    <div>
      <h3>{title}</h3>
      <List incidents={incidents.filter(({ kind }) => kind !== 'elsewhere')} />
      {others.length > 0 && (
        <details>
          <summary>{t('Monthly tests for other areas: {count}', { count: others.length })}</summary>
          <List incidents={others} />
        </details>
      )}
    </div>
  );
}
