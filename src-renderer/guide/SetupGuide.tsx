// The first run: from a call sign to a first test.
import { useState } from 'react';
import type { SettingsView } from '../../src-main/api/types.ts';
import { useAction } from '../engine/action.ts';
import { useDesk, useEngineQuery } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { signIn } from '../engine/session.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { SendTest } from '../originate/SendTest.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Checkbox } from '../parts/Field.tsx';
import { FileButton } from '../parts/FileButton.tsx';
import { Section } from '../parts/Section.tsx';
import { NEW_USER, UserForm, userChangeOf } from '../people/UserForm.tsx';
import { ReadinessList } from '../readiness/ReadinessList.tsx';
import { FormContext, type Hardware } from '../settings/form-context.ts';
import { listOf, type Values, valuesOf } from '../settings/json-schema.ts';
import { Fields, SchemaField } from '../settings/SchemaField.tsx';

const STEPS = [t('Station'), t('Places'), t('What airs'), t('Sound'), t('You')];
const [STATION, PLACES, RULES, SOUND, USER] = [0, 1, 2, 3, 4];

/** Warnings where seconds count air by themselves; the rest are the operator's to judge. */
const FIRST_SETTINGS: Values = {
  station: { timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone },
  forward: [
    { events: ['TOR', 'FFW', 'EWW', 'TSW', 'EVI'], mode: 'auto' },
    { events: ['RWT', 'DMO'], mode: 'log' },
    { events: ['*'], mode: 'manual' },
  ],
};

function FirstTest() {
  const weekly = useDesk()?.templates.find(({ draft }) => draft.event === 'RWT');
  const [isAsking, setAsking] = useState(false);
  return (
    <Section title={t('This is now a real station')} className="guide test-look">
      <div className="stack">
        <p>{t('Add feeds, monitors and devices under Settings, until it says Ready.')}</p>
        <div className="keys">
          <button type="button" className="calm" disabled={!weekly} onClick={() => setAsking(true)}>
            {t('Send the first weekly test…')}
          </button>
        </div>
        <ReadinessList />
      </div>
      {isAsking && weekly && <SendTest draft={weekly.draft} onClose={() => setAsking(false)} />}
    </Section>
  );
}

function Steps({ view }: { readonly view: SettingsView }) {
  const { caller } = useStation();
  const hardware = useEngineQuery<Hardware>('/api/settings/hardware').data;
  const [step, setStep] = useState(STATION);
  const [settings, setSettings] = useState(FIRST_SETTINGS);
  const [user, setUser] = useState(NEW_USER);
  const [isUnderstood, setUnderstood] = useState(false);
  const { run, busy, problem } = useAction();
  const station = valuesOf(settings.station);
  const compliance = valuesOf(settings.compliance);
  const weeklyTest = valuesOf(compliance.weeklyTest);
  const section = (name: string) => ({
    shape: view.schema.properties?.[name] ?? {},
    value: settings[name],
    onChange: (value: unknown) => setSettings({ ...settings, [name]: value }),
  });
  const check = (file: Blob) => request<{ value: Values }>('POST', '/api/settings/read', file);

  async function next() {
    if (step === STATION && !station.id) throw new Error(t('Give the station its call sign.'));
    if (step === PLACES && listOf(station.areas).length === 0)
      throw new Error(t('Choose at least one place.'));
    await check(new Blob([JSON.stringify(settings)]));
    if (step < USER) return setStep(step + 1);
    if (!caller.hasUsers) {
      await request('PUT', '/api/users', { ...userChangeOf(user), callSign: station.id });
      await signIn(user.name, user.password);
    }
    await request('PUT', '/api/settings', {
      value: settings,
      revision: view.revision,
      goLive: true,
    });
  }

  return (
    <FormContext value={{ settings, hardware }}>
      <Section title={t('Set up a real station')} className="guide">
        <div className="stack">
          <ol className="steps">
            {STEPS.map((name, index) => (
              <li key={name} aria-current={index === step && 'step'}>
                {index + 1}. {name}
              </li>
            ))}
          </ol>
          {step === STATION && (
            <Fields {...section('station')} only={['id', 'timeZone', 'country', 'languages']} />
          )}
          {step === PLACES && <Fields {...section('station')} only={['areas']} />}
          {step === RULES && (
            <SchemaField {...section('forward')} name="forward" label={t('Forwarding rules')} />
          )}
          {step === RULES && station.country !== 'CA' && (
            <Checkbox
              label={t(
                'Send the weekly test automatically, at a random time on a weekday between 9:00 and 17:00.',
              )}
              checked={weeklyTest.schedule === true}
              onChange={(schedule) =>
                section('compliance').onChange({
                  ...compliance,
                  weeklyTest: { ...weeklyTest, schedule },
                })
              }
            />
          )}
          {step === SOUND && <Fields {...section('audio')} only={['output']} />}
          {step === USER && !caller.hasUsers && <UserForm user={user} isNew onChange={setUser} />}
          {step === USER && (
            <Checkbox
              label={t(
                'I understand that real alert tones will go to that output, and that Tocsin is not FCC-certified equipment.',
              )}
              checked={isUnderstood}
              onChange={setUnderstood}
            />
          )}
          <ErrorMessage text={problem} />
          <div className="keys">
            <button
              type="button"
              className="primary"
              disabled={busy || (step === USER && !isUnderstood)}
              onClick={() => run(next)}
            >
              {step === USER ? t('Make it a real station') : t('Next')}
            </button>
            {step === STATION ? (
              <FileButton
                label={t('Import…')}
                accept=".json"
                onFile={(file) => run(async () => setSettings((await check(file)).value))}
              />
            ) : (
              <button type="button" onClick={() => setStep(step - 1)}>
                {t('Back')}
              </button>
            )}
          </div>
        </div>
      </Section>
    </FormContext>
  );
}

export function SetupGuide() {
  const { practice } = useStation().station;
  const { data } = useEngineQuery<SettingsView>('/api/settings');
  if (!practice) return <FirstTest />;
  return data && <Steps view={data} />;
}
