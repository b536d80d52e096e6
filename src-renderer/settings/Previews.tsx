// Trying settings out: the forwarding rules, a voice, a device.
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { AudioPreview, TrialResult } from '../../src-main/api/types.ts';
import { useAction } from '../engine/action.ts';
import { useDebounced, useNames } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Checkbox, ChoiceField, TextField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';
import { minutesAndSeconds } from '../parts/time.ts';
import { ListenButton } from '../sound/ListenButton.tsx';
import { soundOf } from '../sound/wav.ts';
import { t } from '../words/t.ts';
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
      <ErrorMessage text={error?.message ?? null} />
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

export function DeviceTests({ testable }: { readonly testable: readonly string[] }) {
  const devices = useStation().station.health.filter(({ group }) => group === 'device');
  const [asked, setAsked] = useState<string | null>(null);
  const [result, setResult] = useState('');
  const { run, busy, problem } = useAction();
  async function test(name: string) {
    setResult('');
    const answer = await request<{ result: string }>(
      'POST',
      `/api/devices/${encodeURIComponent(name)}/test`,
    );
    setResult(`${name}: ${answer.result}`);
  }
  if (devices.length === 0) return null;
  return (
    <Section title={t('Devices that are running')}>
      <ul className="stack">
        {devices.map(({ name, message }) => (
          <li key={name} className="alert-head">
            <p className="alert-title">
              <b>{name}</b> <span className="quiet">{message}</span>
            </p>
            <button
              type="button"
              disabled={busy || !testable.includes(name)}
              onClick={() => setAsked(name)}
            >
              {t('Test {name}', { name })}
            </button>
          </li>
        ))}
      </ul>
      <p className="done" aria-live="polite">
        {result}
      </p>
      <ErrorMessage text={problem} />
      {asked && (
        <Confirm
          title={t('Test {name}', { name: asked })}
          action={t('Test it now')}
          tone="test"
          onConfirm={() => run(() => test(asked))}
          onClose={() => setAsked(null)}
        >
          <p>{t('No tones go out, but viewers or listeners may notice what the device does.')}</p>
        </Confirm>
      )}
    </Section>
  );
}
