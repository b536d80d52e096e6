import './settings.css';
import { type ReactNode, useState } from 'react';
import type { SettingsView } from '../../src-main/api/types.ts';
import { Captures } from '../capture/Captures.tsx';
import { useAction } from '../engine/action.ts';
import { useEngineQuery } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { downloadJson } from '../parts/download.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { FileButton } from '../parts/FileButton.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { People } from '../people/People.tsx';
import { ReadinessList } from '../readiness/ReadinessList.tsx';
import { Certificates } from '../trust/Certificates.tsx';
import { ChannelTests } from './ChannelTests.tsx';
import { DeviceTests } from './DeviceTests.tsx';
import { FormContext, type Hardware } from './form-context.ts';
import { settingText, type Values, valuesOf } from './json-schema.ts';
import { ForwardingPreview, VoicePreview } from './Previews.tsx';
import { SchemaField } from './SchemaField.tsx';

const TITLES: Readonly<Record<string, string>> = {
  forward: t('Forwarding rules'),
  audio: t('Sound and voices'),
  desk: t('Sending from the desk'),
  compliance: t('Required tests'),
  archive: t('Backups and recordings'),
  remote: t('Remote panel'),
  notifications: t('Notifications'),
  monitoring: t('Monitoring systems'),
  group: t('Group of stations'),
  captures: t('Link traffic'),
  people: t('People'),
  certificates: t('Certificates'),
};

const FIRST = [
  'station',
  'forward',
  'sources',
  'monitors',
  'audio',
  'devices',
  'captures',
  'desk',
  'people',
];

/** These are not in the settings file. What is changed on them takes effect at once. */
const OWN_PAGES: Readonly<Record<string, ReactNode>> = {
  captures: <Captures />,
  people: <People />,
  certificates: (
    <div className="stack">
      <ReadinessList section="certificates" />
      <Certificates />
    </div>
  ),
};

/** Changes not yet saved. They are kept while the operator goes to deal with an alert. */
let unsaved: { value: Values; revision: string } | null = null;

export function SettingsScreen() {
  const { practice } = useStation().station;
  const { go, section: first = 'station' } = useNavigation();
  const { data, error, refetch } = useEngineQuery<SettingsView>('/api/settings');
  const hardware = useEngineQuery<Hardware>('/api/settings/hardware').data;
  const [section, setSection] = useState(first);
  const [edit, setEdit] = useState(unsaved);
  const [news, setNews] = useState('');
  const { run, busy, problem } = useAction();
  if (!data) return <ErrorMessage text={error?.message} />;

  const shapes = data.schema.properties ?? {};
  const titleOf = (name: string) => TITLES[name] ?? settingText(shapes[name]?.title ?? name);
  const settings = edit?.value ?? valuesOf(data.value);
  function change(value: Values | null) {
    unsaved = value && data ? { value, revision: edit?.revision ?? data.revision } : null;
    setEdit(unsaved);
    setNews('');
  }
  async function apply() {
    const { applied } = await request<{ applied: boolean }>('PUT', '/api/settings', edit);
    await refetch();
    change(null);
    setNews(
      applied
        ? t('Saved and applied.')
        : t('Saved, but not all applied. The rest waits for clear air, unless a fault is shown.'),
    );
  }
  async function load(file: File) {
    change((await request<{ value: Values }>('POST', '/api/settings/read', file)).value);
    setNews(t('Imported. Look it over, then save.'));
  }

  return (
    <FormContext value={{ settings, hardware }}>
      <div className="settings">
        <nav aria-label={t('Settings')}>
          {[...new Set([...FIRST, ...Object.keys(shapes), ...Object.keys(OWN_PAGES)])].map(
            (name) => (
              <button
                key={name}
                type="button"
                aria-current={name === section && 'page'}
                onClick={() => setSection(name)}
              >
                {titleOf(name)}
              </button>
            ),
          )}
        </nav>
        {OWN_PAGES[section] ?? (
          <div className="stack">
            <ReadinessList section={section} />
            {section === 'forward' && <ForwardingPreview />}
            {section === 'audio' && <VoicePreview />}
            {section === 'devices' && <DeviceTests testable={data.testable} />}
            {section === 'notifications' && <ChannelTests isEdited={edit !== null} />}
            <div className="section">
              <SchemaField
                key={section}
                name={section}
                label={titleOf(section)}
                shape={shapes[section] ?? {}}
                value={settings[section]}
                onChange={(value) => change({ ...settings, [section]: value })}
              />
            </div>
            <div className="section save-bar">
              <div className="keys">
                {practice ? (
                  <button type="button" className="primary" onClick={() => go({ screen: 'guide' })}>
                    {t('Set up a real station…')}
                  </button>
                ) : (
                  <button
                    type="button"
                    className="primary"
                    disabled={!edit || busy}
                    onClick={() => run(apply)}
                  >
                    {t('Save and apply')}
                  </button>
                )}
                <button
                  type="button"
                  disabled={!edit}
                  onClick={() => run(() => refetch().then(() => change(null)))}
                >
                  {t('Discard changes')}
                </button>
                <button type="button" onClick={() => downloadJson(settings, 'station.json')}>
                  {t('Export')}
                </button>
                <FileButton
                  label={t('Import…')}
                  accept=".json"
                  onFile={(file) => run(() => load(file))}
                />
                <p className={news ? 'done' : 'notice'} aria-live="polite">
                  {news ||
                    (practice
                      ? t('A practice station has no settings of its own to save.')
                      : edit && t('Not saved yet.'))}
                </p>
              </div>
              <ErrorMessage text={problem} />
            </div>
          </div>
        )}
      </div>
    </FormContext>
  );
}
