import './panel.css';
import './rack.css';
import { useStation } from '../engine/station.ts';
import { RecentLog } from '../log/RecentLog.tsx';
import { LastAired } from '../originate/FalseAlert.tsx';
import { RequireRight } from '../parts/RequireRight.tsx';
import { PracticeRack } from '../practice/PracticeRack.tsx';
import { PracticeSamples } from '../practice/PracticeSamples.tsx';
import { ReadinessList } from '../readiness/ReadinessList.tsx';
import { Display } from './Display.tsx';
import { EndecControls } from './EndecControls.tsx';
import { Health } from './Health.tsx';
import { Meters } from './Meters.tsx';
import { OnAir } from './OnAir.tsx';
import { Queue } from './Queue.tsx';
import { WeekTests } from './WeekTests.tsx';

export function FrontPanel() {
  const { onAir, practice, endec } = useStation().station;
  return (
    <div className="front-panel">
      <div className="rack">
        <Display />
        <Meters />
        <WeekTests />
      </div>
      <div className="stack">
        <RequireRight right="operate" />
        {onAir && <OnAir key={onAir.id} onAir={onAir} />}
        <Queue />
        <LastAired />
        <RecentLog />
      </div>
      <div className="stack">
        {practice && <PracticeSamples practice={practice} />}
        {endec && <EndecControls endec={endec} />}
        <ReadinessList />
        {practice && <PracticeRack rack={practice.rack} />}
        <Health />
      </div>
    </div>
  );
}
