import { useState } from 'react';
import type { ChannelView } from '../../src-main/api/types.ts';
import { useAction } from '../engine/action.ts';
import { useEngineQuery } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Section } from '../parts/Section.tsx';

const PATH = '/api/settings/notifications';

function ChannelTest({ channel, isEdited }: { channel: ChannelView; isEdited: boolean }) {
  const { name, delivered } = channel;
  const [result, setResult] = useState('');
  const { run, busy, problem } = useAction();
  async function test() {
    setResult('');
    const path = `${PATH}/${encodeURIComponent(name)}/test`;
    setResult((await request<{ result: string }>('POST', path)).result);
  }
  return (
    <li>
      <div className="alert-head">
        <p className="alert-title">
          <b>{name}</b>{' '}
          <span className={channel.problem ? 'notice' : 'quiet'}>
            {channel.problem ?? t('Sent since it started: {count}', { count: delivered })}
          </span>
        </p>
        <button
          type="button"
          disabled={busy || isEdited}
          aria-label={t('Send a test by {name}', { name })}
          onClick={() => run(test)}
        >
          {busy ? t('Sending the test…') : t('Send a test')}
        </button>
      </div>
      <p className="done" aria-live="polite">
        {result}
      </p>
      <ErrorMessage text={problem} />
    </li>
  );
}

/** A test goes by the settings that are saved, so it waits for any change to be saved too. */
export function ChannelTests({ isEdited }: { readonly isEdited: boolean }) {
  const { entries } = useStation();
  const { data: channels = [] } = useEngineQuery<ChannelView[]>(PATH, [entries[0]?.seq, isEdited]);
  if (channels.length === 0) return null;
  return (
    <Section
      title={t('Channels that are running')}
      aside={isEdited && <span className="notice">{t('Save your changes before a test.')}</span>}
    >
      <ul className="stack">
        {channels.map((channel) => (
          <ChannelTest key={channel.name} channel={channel} isEdited={isEdited} />
        ))}
      </ul>
    </Section>
  );
}
