import './App.css';
import { type ReactNode, useState } from 'react';
import type { StationView } from '../src-main/api/types.ts';
import { useLive } from './engine/live.ts';
import { StationContext } from './engine/station.ts';
import { GroupScreen } from './group/GroupScreen.tsx';
import { SetupGuide } from './guide/SetupGuide.tsx';
import { t } from './i18n/t.ts';
import { LogScreen } from './log/LogScreen.tsx';
import { TestsScreen } from './originate/TestsScreen.tsx';
import { WarningScreen } from './originate/WarningScreen.tsx';
import { FrontPanel } from './panel/FrontPanel.tsx';
import { Dialog } from './parts/Dialog.tsx';
import { NavigationContext, type Route, type ScreenName } from './parts/navigation.ts';
import { RequireRight } from './parts/RequireRight.tsx';
import { WeakPasswordBand } from './people/OwnPassword.tsx';
import { SignIn } from './people/SignIn.tsx';
import { ReviewScreen } from './review/ReviewScreen.tsx';
import { SchedulerNotice } from './review/SchedulerNotice.tsx';
import { SettingsScreen } from './settings/SettingsScreen.tsx';
import { Banners } from './shell/Banners.tsx';
import { NoEngine } from './shell/NoEngine.tsx';
import { StateBar } from './shell/StateBar.tsx';
import { TopBar } from './shell/TopBar.tsx';
import { useChime } from './sound/chime.ts';
import { useSpeaker } from './sound/speaker.ts';

const SCREENS: Readonly<Record<ScreenName, ReactNode>> = {
  panel: (
    <>
      <SchedulerNotice />
      <FrontPanel />
    </>
  ),
  log: <LogScreen />,
  review: <ReviewScreen />,
  group: <GroupScreen />,
  tests: (
    <RequireRight right="operate">
      <TestsScreen />
    </RequireRight>
  ),
  warning: (
    <RequireRight right="operate">
      <WarningScreen />
    </RequireRight>
  ),
  settings: (
    <RequireRight right="configure">
      <SettingsScreen />
    </RequireRight>
  ),
  guide: (
    <RequireRight right="configure">
      <SetupGuide />
    </RequireRight>
  ),
};

/** What comes of the settings is shown, and does not chime. */
function chimeCauses({ waiting, health, readiness, doubts }: StationView): string[] {
  const faults = new Set([
    ...health.filter(({ state }) => state === 'fault').map(({ name }) => name),
    ...readiness.reasons
      .filter(({ state, live }) => live && state === 'fault')
      .map(({ title }) => title),
  ]);
  return [
    ...waiting.filter(({ sentBy }) => sentBy === null).map(({ id }) => `alert ${id}`),
    ...[...faults].map((name) => `fault ${name}`),
    ...doubts.map(({ id }) => `doubt ${id}`),
  ];
}

export function App() {
  const live = useLive();
  const { station, caller, absence } = live;
  const [place, go] = useState<Route>({ screen: 'panel' });
  const [isSigningIn, setSigningIn] = useState(false);
  // The last one known, so that a lost engine can still be chimed for, and safely.
  const [airOutput, setAirOutput] = useState('default');
  if (station && station.airOutput !== airOutput) setAirOutput(station.airOutput);
  const causes = station ? chimeCauses(station) : [absence].filter((cause) => cause === 'lost');
  const chime = useChime(
    causes,
    causes[0]?.startsWith('alert') ? 'alert' : 'fault',
    useSpeaker(airOutput),
  );
  if (!station || !caller) return <NoEngine absence={absence} chime={chime} />;

  return (
    <StationContext value={{ ...live, station, caller }}>
      <NavigationContext value={{ ...place, go, askToSignIn: () => setSigningIn(true) }}>
        <div className="console">
          <header>
            <Banners />
            <TopBar />
            <StateBar chime={chime} />
          </header>
          <main key={JSON.stringify(place)}>{SCREENS[place.screen]}</main>
          <WeakPasswordBand />
        </div>
        {isSigningIn && (
          <Dialog title={t('Sign in')} onClose={() => setSigningIn(false)}>
            <SignIn onDone={() => setSigningIn(false)} />
            <button type="button" onClick={() => setSigningIn(false)}>
              {t('Go back')}
            </button>
          </Dialog>
        )}
      </NavigationContext>
    </StationContext>
  );
}
