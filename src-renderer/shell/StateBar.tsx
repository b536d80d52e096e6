import type { StationView } from '../../src-main/api/types.ts';
import { useNames } from '../engine/queries.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { useNavigation } from '../parts/navigation.ts';
import { READINESS_WORDS } from '../readiness/words.ts';
import type { Chime } from '../sound/chime.ts';

interface Summary {
  readonly state: StationView['readiness']['state'] | 'pending' | 'on-air';
  readonly word: string;
  readonly detail: string;
}

function summarize(
  { onAir, waiting, waitingCount, readiness }: StationView,
  names: ReturnType<typeof useNames>,
): Summary {
  const [first] = waiting;
  if (onAir) return { state: 'on-air', word: t('On air'), detail: names.alert(onAir) };
  if (first) {
    const more = waitingCount > 1 ? ` +${waitingCount - 1}` : '';
    return { state: 'pending', word: t('Alert waiting'), detail: names.alert(first) + more };
  }
  const { state, reasons } = readiness;
  const titles = new Set(reasons.map(({ title }) => title));
  const [worst = t('Nothing is waiting.')] = titles;
  const more = titles.size > 1 ? ` +${titles.size - 1}` : '';
  return { state, word: READINESS_WORDS[state], detail: worst + more };
}

function Lamps() {
  const { station, monitors } = useStation();
  const { readiness, health } = station;
  const hasFault = [readiness, ...health].some(({ state }) => state === 'fault');
  const lamps = [
    ['green', t('Ready'), readiness.state === 'ready'],
    ['blue', t('Incoming'), monitors.some(({ receiving, isOwnAir }) => receiving && !isOwnAir)],
    ['amber', t('Pending'), station.waitingCount > 0],
    ['red', t('On air'), station.onAir !== null],
    ['red', t('Fault'), hasFault],
  ] as const;
  return (
    <ul className="lamps" aria-label={t('Lamps')}>
      {lamps.map(([colour, name, isLit]) => (
        <li key={name} className={isLit ? `lit ${colour}` : undefined}>
          <span role="img" aria-label={isLit ? t('lit') : t('dark')} />
          {name}
        </li>
      ))}
    </ul>
  );
}

/** What can be read from across the room, on every screen. */
export function StateBar({ chime }: { readonly chime: Chime }) {
  const { station } = useStation();
  const { screen, go } = useNavigation();
  const { state, word, detail } = summarize(station, useNames());
  return (
    <div className={`state-bar ${state}`}>
      <p role="status">
        <strong>{word}</strong> <span>{detail}</span>
      </p>
      {screen !== 'panel' && state !== 'ready' && (
        <button type="button" onClick={() => go({ screen: 'panel' })}>
          {t('Show it')}
        </button>
      )}
      {chime.isSounding && (
        <button type="button" onClick={chime.isBlocked ? chime.retry : chime.silence}>
          {chime.isBlocked ? t('Chime blocked: try again') : t('Silence')}
        </button>
      )}
      <Lamps />
    </div>
  );
}
