// Trying settings out before they are saved: the forwarding rules, and a voice.
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { AudioPreview } from '../../src-main/api/desk-types.ts';
import type { TrialResult } from '../../src-main/api/types.ts';
import { useDebounced, useNames } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Checkbox, ChoiceField, TextField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';
import { minutesAndSeconds } from '../parts/time.ts';
import { ListenButton } from '../sound/ListenButton.tsx';
import { soundOf } from '../sound/wav.ts';
import { useForm } from './form-context.ts';

function fateWords({ fate, seconds }: TrialResult): string {
  return {
    'at-once': t('It would air at once.'),
    countdown: t('It would air by itself after {time}.', {
      time: minutesAndSeconds((seconds ?? 0) * 1000),
    }),
    operator: t('It would wait for an operator.'),
    logged: t('It would only be logged.'),
  }[fate];
}

export function ForwardingPreview() {
  const { settings, areas } = useForm();
  const names = useNames();
  const [alert, setAlert] = useState({
    event: 'TOR',
    originator: 'WXR',
    location: areas[0] ?? '000000',
    mustCarry: false,
  });
  const question = useDebounced({ ...alert, value: settings }, 200);
  const { data, error } = useQuery({
    queryKey: ['trial', question],
    queryFn: () => request<TrialResult>('POST', '/api/settings/trial', question),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const set = (key: keyof typeof alert) => (value: string | boolean) =>
    setAlert({ ...alert, [key]: value });
  return (
    <Section title={t('What would happen to this alert?')}>
      <div className="row">
        <ChoiceField
          label={t('Event')}
          options={Object.entries(names.events).sort((a, b) => a[1].localeCompare(b[1]))}
          value={alert.event}
          onChange={set('event')}
        />
        <ChoiceField
          label={t('Originator')}
          options={['WXR', 'CIV', 'EAS', 'PEP'].map((code) => [code, code])}
          value={alert.originator}
          onChange={set('originator')}
        />
        <TextField label={t('Location code')} value={alert.location} onChange={set('location')} />
        <Checkbox label={t('Must-carry')} checked={alert.mustCarry} onChange={set('mustCarry')} />
      </div>
      <p className="trial-answer" aria-live="polite">
        {data && !error && (
          <>
            <b>{fateWords(data)}</b> {data.reason}
          </>
        )}
      </p>
      <ErrorMessage text={error?.message} />
    </Section>
  );
}

export function VoicePreview() {
  const { settings } = useForm();
  const { languages } = useStation().station;
  const [sample, setSample] = useState({
    language: languages[0] ?? 'en-US',
    text: 'At 254 PM CDT...a tornado was near I-35. Call 911.',
  });
  const speak = async () =>
    soundOf(
      await request<AudioPreview>('POST', '/api/settings/speak', { ...sample, value: settings }),
    );
  return (
    <Section title={t('Try the voice and the lexicon')}>
      <div className="row log-filter">
        <TextField
          label={t('Words to say')}
          value={sample.text}
          onChange={(text) => setSample({ ...sample, text })}
        />
        <ChoiceField
          label={t('Language')}
          options={languages.map((tag) => [tag, tag])}
          value={sample.language}
          onChange={(language) => setSample({ ...sample, language })}
        />
        <ListenButton load={speak} />
      </div>
    </Section>
  );
}
