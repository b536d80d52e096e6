import { useState } from 'react';
import { useAction } from '../engine/action.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Section } from '../parts/Section.tsx';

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
