import { useState } from 'react';
import type { Outage } from '../../src-main/api/review-types.ts';
import { request } from '../engine/request.ts';
import { useHasRight, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { TextField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';
import { dayAndTime } from './labels.ts';
import { NoteDialog } from './NoteDialog.tsx';

const RESTORED_SHOWN = 3;

const CHANGES = {
  out: { title: t('Take equipment out of service…'), label: t('What is wrong with it') },
  restored: { title: t('Back in service…'), label: t('What was done') },
  extended: { title: t('More time requested…'), label: t('What was asked of the FCC, and when') },
};

interface Change {
  readonly change: keyof typeof CHANGES;
  readonly name: string;
}

function Changing({ change, name: known, onClose }: Change & { readonly onClose: () => void }) {
  const [name, setName] = useState(known);
  const [time, setTime] = useState('');
  const isExtension = change === 'extended';
  return (
    <NoteDialog
      title={[known, CHANGES[change].title.replace('…', '')].filter(Boolean).join(': ')}
      label={CHANGES[change].label}
      isReady={name.trim() !== '' && (!isExtension || time !== '')}
      onWrite={(reason) =>
        request('POST', '/api/desk/review/equipment', {
          name,
          change,
          reason,
          time: time ? `${time}:00` : undefined,
        })
      }
      onClose={onClose}
    >
      {!known && <TextField label={t('Equipment')} value={name} onChange={setName} />}
      <TextField
        label={isExtension ? t('The new limit') : t('When')}
        hint={isExtension ? undefined : t('Leave it empty if it is now.')}
        type="datetime-local"
        value={time}
        onChange={setTime}
      />
    </NoteDialog>
  );
}

function Standing({ outage: { restoredAt, dueAt } }: { readonly outage: Outage }) {
  const { timeZone } = useStation().station;
  if (restoredAt)
    return (
      <span className="met">
        {t('Back since {time}', { time: dayAndTime(restoredAt, timeZone) })}
      </span>
    );
  const days = Math.ceil((dueAt - Date.now()) / 86_400_000);
  return days <= 0 ? (
    <span className="missed">
      {t('Past its limit of {time}', { time: dayAndTime(dueAt, timeZone) })}
    </span>
  ) : (
    <span className="at-risk">{t('Days left: {days}', { days })}</span>
  );
}

export function Equipment({ outages }: { readonly outages: readonly Outage[] }) {
  const { timeZone } = useStation().station;
  const mayOperate = useHasRight('operate');
  const [changing, setChanging] = useState<Change | null>(null);
  const out = outages.filter(({ restoredAt }) => !restoredAt);
  const back = outages.filter(({ restoredAt }) => restoredAt).slice(0, RESTORED_SHOWN);
  const key = (change: Change['change'], name = '') => (
    <button type="button" disabled={!mayOperate} onClick={() => setChanging({ change, name })}>
      {CHANGES[change].title}
    </button>
  );
  return (
    <Section title={t('Equipment out of service')}>
      <div className="stack">
        {out.length === 0 && (
          <p className="quiet">{t('None is entered as out. The limit is 60 days.')}</p>
        )}
        <ul className="findings">
          {[...out, ...back].map((outage) => (
            <li key={outage.seq}>
              <p>
                <b>{outage.name}</b> <Standing outage={outage} />
              </p>
              <p className="quiet">{`${dayAndTime(outage.since, timeZone)}: ${outage.reason}`}</p>
              {!outage.restoredAt && (
                <div className="keys">
                  {key('restored', outage.name)}
                  {key('extended', outage.name)}
                </div>
              )}
            </li>
          ))}
        </ul>
        <div className="keys">{key('out')}</div>
      </div>
      {changing && <Changing {...changing} onClose={() => setChanging(null)} />}
    </Section>
  );
}
