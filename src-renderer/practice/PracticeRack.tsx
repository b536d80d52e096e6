import type { PracticeView } from '../../src-main/api/types.ts';
import { useAction } from '../engine/action.ts';
import { request } from '../engine/request.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Section } from '../parts/Section.tsx';

export function PracticeRack({ rack }: Pick<PracticeView, 'rack'>) {
  const { run, problem } = useAction();
  const prompt = (action: string) => run(() => request('POST', `/api/practice/endec/${action}`));
  return (
    <Section title={t('Practice: simulated devices')} className="practice-rack">
      <dl>
        {rack.map(({ name, line }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd className="quiet mono">{line || t('Nothing yet.')}</dd>
          </div>
        ))}
      </dl>
      <div className="keys">
        <button type="button" onClick={() => prompt('hear')}>
          {t('The ENDEC hears an alert')}
        </button>
        <button type="button" onClick={() => prompt('send')}>
          {t('The ENDEC airs a test')}
        </button>
      </div>
      <ErrorMessage text={problem} />
    </Section>
  );
}
