import { useState } from 'react';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { TextField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';

export function AbandonFacility() {
  const { abandoned } = useStation().station;
  const [typed, setTyped] = useState<string | null>(null);
  const effect = t(
    'Warnings that would wait for an operator air by themselves. The loop and the 15-minute repeats start, if they are set up.',
  );
  return (
    <Section title={t('If you must leave the building')}>
      <div className="alert-head">
        <p className="alert-title">{effect}</p>
        <button type="button" disabled={abandoned !== null} onClick={() => setTyped('')}>
          {t('Abandon Facility…')}
        </button>
      </div>
      {typed !== null && (
        <Confirm
          title={t('Abandon Facility…')}
          action={t('Switch it on')}
          isReady={typed.trim() !== ''}
          onConfirm={() => request('POST', '/api/desk/abandon', { on: true, typed })}
          onClose={() => setTyped(null)}
        >
          <p>{effect}</p>
          <TextField
            label={t('Type "{words}" to confirm', { words: 'ABANDON' })}
            value={typed}
            onChange={setTyped}
          />
        </Confirm>
      )}
    </Section>
  );
}
