import { useAction } from '../engine/action.ts';
import { signOut } from '../engine/session.ts';
import { useStation } from '../engine/station.ts';
import { language, setLanguage, t } from '../i18n/t.ts';
import { LANGUAGES } from '../i18n/translator.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { type ScreenName, useNavigation } from '../parts/navigation.ts';
import { OwnPasswordButton } from '../people/OwnPassword.tsx';
import { SpeakerButton } from '../sound/SpeakerButton.tsx';

/** Tests and real warnings are kept at opposite ends. */
const SCREENS: readonly (readonly [ScreenName, string])[] = [
  ['panel', t('Front panel')],
  ['tests', t('Tests')],
  ['log', t('Log')],
  ['review', t('Review')],
  ['group', t('Group')],
  ['settings', t('Settings')],
  ['warning', t('Real warning')],
];

export function LanguageChoice() {
  return (
    <select
      aria-label={t('Language')}
      value={language}
      onChange={({ target }) => setLanguage(target.value)}
    >
      {Object.entries(LANGUAGES).map(([code, name]) => (
        <option key={code} value={code} lang={code}>
          {name}
        </option>
      ))}
    </select>
  );
}

function UserButton() {
  const { caller } = useStation();
  const { askToSignIn } = useNavigation();
  const { run, problem } = useAction();
  if (!caller.hasUsers) return null;
  return caller.isSignedIn ? (
    <>
      <OwnPasswordButton />
      <button type="button" onClick={() => run(signOut)}>
        {t('Sign out {name}', { name: caller.name })}
      </button>
      <ErrorMessage text={problem} />
    </>
  ) : (
    <button type="button" className="notice" onClick={askToSignIn}>
      {t('Sign in')}
    </button>
  );
}

export function TopBar() {
  const { station } = useStation();
  const { screen, go } = useNavigation();
  return (
    <div className="masthead">
      <h1>
        <span className="quiet">Tocsin</span> {station.stationId}
      </h1>
      <nav aria-label={t('Screens')}>
        {SCREENS.filter(([name]) => name !== 'group' || station.watchesGroup).map(
          ([name, words]) => (
            <button
              key={name}
              type="button"
              data-screen={name}
              aria-current={name === screen && 'page'}
              onClick={() => go({ screen: name })}
            >
              {words}
            </button>
          ),
        )}
      </nav>
      <div className="keys">
        <SpeakerButton />
        <LanguageChoice />
        <UserButton />
      </div>
    </div>
  );
}
