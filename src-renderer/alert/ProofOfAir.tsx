import './proof.css';
import { useState } from 'react';
import type { ProofView } from '../../src-main/api/proof-types.ts';
import { useEngineQuery } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useHasRight, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { TextField } from '../parts/Field.tsx';
import { Recording } from './Recording.tsx';

const PROOFS: Readonly<Record<NonNullable<ProofView['proof']>, string>> = {
  heard: t('Heard on the air'),
  pending: t('Played, and not yet heard on the air'),
  played: t('Played, with no monitor to confirm it'),
  reported: t('Reported by the ENDEC'),
  doubtful: t('Doubtful: it may not have reached listeners'),
};

type Answer = 'resent' | 'confirmed' | 'acknowledged';

function AnswerKeys({ id, airing }: { readonly id: number; readonly airing: ProofView }) {
  const mayOperate = useHasRight('operate');
  const [asking, ask] = useState<Answer | null>(null);
  const [note, setNote] = useState('');
  const { end, answer, resendRefusal } = airing;
  const question = {
    onConfirm: () => request('POST', `/api/alerts/${id}/proof`, { answer: asking, note }),
    onClose: () => ask(null),
  };
  return (
    <>
      <div className="keys">
        <button
          type="button"
          className="primary"
          disabled={!mayOperate || resendRefusal !== null}
          onClick={() => ask('resent')}
        >
          {t('Send it again…')}
        </button>
        {end.result === 'aired' && (
          <button type="button" disabled={!mayOperate} onClick={() => ask('confirmed')}>
            {t('It did air…')}
          </button>
        )}
        {!answer && !end.onPurpose && (
          <button type="button" disabled={!mayOperate} onClick={() => ask('acknowledged')}>
            {t('Leave it in doubt…')}
          </button>
        )}
      </div>
      {resendRefusal && (
        <p className="quiet">
          {t('It cannot be sent again.')} {resendRefusal}
        </p>
      )}
      {asking === 'resent' && (
        <Confirm title={t('Send it again?')} action={t('Send it again')} {...question}>
          <p>
            <b>{end.title}</b>
          </p>
          <p>
            {t('It goes to air again now, with its tones. First mend what kept it off the air.')}
          </p>
        </Confirm>
      )}
      {asking === 'confirmed' && (
        <Confirm
          title={t('Did it reach the air?')}
          action={t('Confirm that it aired')}
          tone="plain"
          isReady={note.trim() !== ''}
          {...question}
        >
          <p>{t('It will count as aired on your word. The log keeps your name and the doubt.')}</p>
          <TextField label={t('How do you know?')} value={note} onChange={setNote} />
        </Confirm>
      )}
      {asking === 'acknowledged' && (
        <Confirm
          title={t('Leave it in doubt?')}
          action={t('End the alarm')}
          tone="plain"
          {...question}
        >
          <p>{t('It is not sent again, and it meets no duty in the weekly review.')}</p>
          <TextField label={t('Note')} value={note} onChange={setNote} />
        </Confirm>
      )}
    </>
  );
}

/** The evidence that an alert's last airing left the transmitter. `seq` is its latest entry's. */
export function ProofOfAir({ id, seq }: { readonly id: number; readonly seq: number | undefined }) {
  const { onAir } = useStation().station;
  const airing = useEngineQuery<ProofView>(`/api/alerts/${id}/proof`, `${seq} ${onAir?.id}`).data;
  if (!airing?.proof) return null;
  const { end, proof, evidence, answer, offAir } = airing;
  return (
    <section className={`proof ${proof}`} aria-label={t('Proof of air')}>
      <h3>{answer?.result === 'confirmed' ? t('Confirmed by an operator') : PROOFS[proof]}</h3>
      <p>{evidence.reason}</p>
      {answer && (
        <p>
          {answer.reason} {t('By {name}.', { name: answer.by ?? '' })}{' '}
          {answer.text && <q>{answer.text}</q>}
        </p>
      )}
      <div className="recordings">
        <div>
          <h4>{t('What was sent')}</h4>
          {end.audio ? (
            <Recording seq={end.seq} label={t('Play what was sent')} />
          ) : (
            <p className="quiet">{t('There is no recording.')}</p>
          )}
        </div>
        <div>
          <h4>{t('What was heard off the air')}</h4>
          {offAir.map((entry) => (
            <Recording
              key={entry.seq}
              seq={entry.seq}
              label={t('Play what {name} heard', { name: entry.from ?? entry.source ?? '' })}
            />
          ))}
          {offAir.length === 0 && <p className="quiet">{t('There is no recording.')}</p>}
        </div>
      </div>
      {airing.takesAnswer && <AnswerKeys id={id} airing={airing} />}
    </section>
  );
}
