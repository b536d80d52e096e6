import type { Live } from '../engine/live.ts';
import { isRemote } from '../engine/session.ts';
import { t } from '../i18n/t.ts';
import { SignIn } from '../people/SignIn.tsx';
import type { Chime } from '../sound/chime.ts';
import { LanguageChoice } from './TopBar.tsx';

export function NoEngine({
  absence,
  chime,
}: {
  readonly absence: Live['absence'];
  readonly chime: Chime;
}) {
  if (absence === 'connecting')
    return <main className="no-engine quiet">{t('Connecting to the station…')}</main>;
  if (absence === 'refused' && isRemote) {
    return (
      <main className="no-engine door">
        <h1>Tocsin</h1>
        <SignIn />
        <LanguageChoice />
      </main>
    );
  }
  return (
    <main className="no-engine lost">
      <h1 role="alert">{t('No contact with the station')}</h1>
      <p>
        {t('This panel cannot tell whether alerts are being received or aired. It keeps trying.')}
      </p>
      <p>
        {absence === 'refused'
          ? t('Open the address that Tocsin printed when it started.')
          : t('Check that Tocsin is running.')}
      </p>
      {chime.isSounding && (
        <button type="button" onClick={chime.silence}>
          {t('Silence')}
        </button>
      )}
    </main>
  );
}
