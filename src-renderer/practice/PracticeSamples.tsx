import './practice.css';
import { useState } from 'react';
import type { PracticeView, ReplayResult } from '../../src-main/api/types.ts';
import { useAction } from '../engine/action.ts';
import { request } from '../engine/request.ts';
import { t, translateEngineText } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { ChoiceField } from '../parts/Field.tsx';
import { FileButton } from '../parts/FileButton.tsx';
import { Section } from '../parts/Section.tsx';
import { TonesWarning } from '../sound/TonesWarning.tsx';

const FEEDS = ['IPAWS', 'NWS', 'NAAD'].map(
  (name) => [name.toLowerCase(), t('by simulated {name}', { name })] as const,
);

async function replayFile(file: File): Promise<void> {
  const path = `/api/practice/replay?name=${encodeURIComponent(file.name)}`;
  const results = await request<ReplayResult[]>('POST', path, file);
  if (results.some(({ result }) => result === 'accepted')) return;
  throw new Error(`${t('{name} will not air.', { name: file.name })} ${results[0]?.reason}`);
}

export function PracticeSamples({ practice }: { readonly practice: PracticeView }) {
  const [isAsking, setAsking] = useState(false);
  const [feed, setFeed] = useState('');
  const samplesPath = feed ? `/api/practice/feeds/${feed}` : '/api/practice/samples';
  const { run, problem } = useAction();
  const setSpeakers = (on: boolean) => request('POST', '/api/practice/speakers', { on });

  return (
    <Section title={t('Practice: try an alert')} className="practice-desk">
      <ul>
        {practice.samples.map(({ name, title, lesson }) => (
          <li key={name}>
            <button
              type="button"
              onClick={() => run(() => request('POST', `${samplesPath}/${name}`))}
            >
              {translateEngineText('sample', title)}{' '}
              <span className="quiet">{translateEngineText('sample', lesson)}</span>
            </button>
          </li>
        ))}
      </ul>
      <ErrorMessage text={problem} />
      <div className="row">
        <ChoiceField
          label={t('Samples arrive')}
          options={[['', t('at once')], ...FEEDS]}
          value={feed}
          onChange={setFeed}
        />
        <FileButton
          label={t('Replay a saved alert…')}
          onFile={(file) => run(() => replayFile(file))}
        />
        <button
          type="button"
          onClick={() => (practice.speakers ? run(() => setSpeakers(false)) : setAsking(true))}
        >
          {practice.speakers ? t('Turn speakers off') : t('Turn speakers on…')}
        </button>
      </div>
      {isAsking && (
        <TonesWarning
          action={t('Turn the speakers on')}
          onConfirm={() => setSpeakers(true)}
          onClose={() => setAsking(false)}
        />
      )}
    </Section>
  );
}
