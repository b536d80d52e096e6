import type { PartHealth } from '../../src-main/api/types.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Section } from '../parts/Section.tsx';

const WORDS: Readonly<Record<PartHealth['state'], string>> = {
  fault: t('Fault'),
  warning: t('Check'),
  starting: t('Starting'),
  ok: t('OK'),
};

const WORST_FIRST = Object.keys(WORDS);

/** What is wrong with a part is said under Readiness. */
export function Health() {
  const { health, airOutput } = useStation().station;
  const parts = health
    // No output is neither well nor broken.
    .filter(({ name }) => name !== 'Audio output' || airOutput !== 'none')
    .sort((a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state));
  return (
    <Section title={t('Health')}>
      <ul className="health">
        {parts.map(({ group, name, state, message }) => (
          <li key={`${group} ${name}`} className={state} title={message}>
            <b>{WORDS[state]}</b>
            <p>
              {name} {state === 'ok' && <span className="quiet">{message}</span>}
            </p>
          </li>
        ))}
      </ul>
    </Section>
  );
}
