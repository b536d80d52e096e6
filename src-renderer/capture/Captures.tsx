// The last bytes of each link, and the key that saves them.
import './capture.css';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { CaptureName, SavedCapture } from '../../src-main/api/types.ts';
import { useEngineQuery } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { downloadJson } from '../parts/download.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Checkbox, ChoiceField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';
import { localTime } from '../parts/time.ts';
import { rowsOf } from './rows.ts';
import { Traffic } from './Traffic.tsx';

const REFRESH_MS = 1000;
const TONES = { starting: 'quiet', ok: 'quiet', warning: 'notice', fault: 'problem' };

function pathOf({ group, name }: CaptureName): string {
  return `/api/captures/${group}/${encodeURIComponent(name)}`;
}

/** Gives the file's name. */
function save(capture: SavedCapture, zone: string): string {
  const name = capture.name.replace(/[^\p{L}\d]+/gu, '-');
  const file = `capture-${name}-${localTime(capture.savedAt, zone, 'yyyyMMdd-HHmmss')}.json`;
  downloadJson(capture, file);
  return file;
}

export function Captures() {
  const { health, timeZone } = useStation().station;
  const list = useEngineQuery<CaptureName[]>(
    '/api/captures',
    health.map(({ name }) => name).join(),
  );
  const [asked, setAsked] = useState('');
  const [isHex, setHex] = useState(false);
  const [hasEveryPoll, setEveryPoll] = useState(false);
  const [frozen, setFrozen] = useState<SavedCapture | undefined>();
  const [news, setNews] = useState('');
  const chosen = list.data?.find((each) => pathOf(each) === asked) ?? list.data?.[0];
  const path = chosen ? pathOf(chosen) : '';
  const { data, error } = useQuery({
    queryKey: [path],
    queryFn: () => request<SavedCapture>('GET', path),
    enabled: chosen !== undefined && !frozen,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  if (!list.data) return <ErrorMessage text={list.error?.message} />;
  if (!chosen)
    return <p className="section">{t('No device has a link. Add one under Devices, and save.')}</p>;

  const capture = frozen ?? data;
  const part = health.find(({ group, name }) => group === chosen.group && name === chosen.name);
  function choose(next: string) {
    setAsked(next);
    setFrozen(undefined);
    setNews('');
  }
  return (
    <div className="stack">
      <Section title={t('Link traffic')} className="stack">
        <div className="row capture-keys">
          <ChoiceField
            label={t('Device')}
            options={list.data.map((each) => [pathOf(each), each.name])}
            value={path}
            onChange={choose}
          />
          <Checkbox label={t('Hex')} checked={isHex} onChange={setHex} />
          <Checkbox
            label={t('List repeated polls')}
            checked={hasEveryPoll}
            onChange={setEveryPoll}
          />
          <Checkbox
            label={t('Freeze')}
            checked={frozen !== undefined}
            onChange={(on) => setFrozen(on ? data : undefined)}
          />
          <button
            type="button"
            className="primary"
            disabled={!capture}
            onClick={() =>
              capture &&
              setNews(t('Look for {file} in your downloads.', { file: save(capture, timeZone) }))
            }
          >
            {t('Save capture')}
          </button>
        </div>
        <p className={TONES[part?.state ?? 'ok']}>{part?.message}</p>
        <small>
          {t(
            'Newest first, with each answer under its question. ••• hides a password, in the file too.',
          )}
        </small>
        <p className="done" aria-live="polite">
          {news}
        </p>
        <ErrorMessage text={error?.message} />
      </Section>
      {capture?.links.map((link) => (
        <div key={`${link.setting} ${link.address}`} className="section stack">
          <h2 className="link-name">
            {link.address} {capture.links.length > 1 && <small>{link.setting}</small>}
          </h2>
          {!link.entries.some(({ kind }) => kind === 'sent' || kind === 'received') && (
            <p className="quiet">{t('No bytes have passed on this link yet.')}</p>
          )}
          <Traffic label={link.address} rows={rowsOf(capture, link, hasEveryPoll)} isHex={isHex} />
          {link.dropped > 0 && (
            <small>
              {t('Older entries that are no longer kept: {count}', { count: link.dropped })}
            </small>
          )}
        </div>
      ))}
    </div>
  );
}
