import { useState } from 'react';
import type { Disagreement } from '../../src-main/api/review-types.ts';
import { useEngineQuery } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { Section } from '../parts/Section.tsx';

const HOLDERS = {
  file: {
    differs: t('The settings file differs from the settings in use:'),
    trust: t('Use the file'),
  },
  copy: {
    differs: t('The backup copy differs from the settings in use:'),
    trust: t('Use the copy'),
  },
};

/** Shown only while the settings and their copy disagree. */
export function CrossCheck() {
  const news = useStation().entries.find(({ kind }) => kind === 'settings' || kind === 'fault');
  const found = useEngineQuery<Disagreement[]>('/api/settings/cross-check', news?.seq).data ?? [];
  const [trust, setTrust] = useState<Disagreement['holder'] | null>(null);
  if (found.length === 0) return null;
  return (
    <Section title={t('Which settings are right?')}>
      <div className="stack">
        {found.map(({ holder, differences }) => (
          <div key={holder}>
            <p className="notice">{HOLDERS[holder].differs}</p>
            <pre>{differences.join('\n')}</pre>
          </div>
        ))}
        <div className="keys">
          {(['file', 'copy'] as const).map((holder) => (
            <button key={holder} type="button" onClick={() => setTrust(holder)}>
              {`${HOLDERS[holder].trust}…`}
            </button>
          ))}
        </div>
      </div>
      {trust && (
        <Confirm
          title={t('Which settings are right?')}
          action={HOLDERS[trust].trust}
          tone="plain"
          onConfirm={() => request('POST', '/api/settings/cross-check', { trust })}
          onClose={() => setTrust(null)}
        >
          <p>{t('The station will run on it at once, and the other will be overwritten.')}</p>
        </Confirm>
      )}
    </Section>
  );
}
