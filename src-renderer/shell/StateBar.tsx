import type { StationView } from '../../src-main/api/types.ts';
import { useNames } from '../engine/queries.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { useNavigation } from '../parts/navigation.ts';
import type { Chime } from '../sound/chime.ts';

interface Summary {
  readonly state: 'ready' | 'pending' | 'on-air' | 'fault';
  readonly word: string;
  readonly detail: string;
}

function summarize(
  { onAir, waiting, waitingCount, health }: StationView,
  names: ReturnType<typeof useNames>,
): Summary {
  const fault = health.find((part) => part.state === 'fault');
  const [first] = waiting;
  if (onAir) return { state: 'on-air', word: t('On air'), detail: names.alert(onAir) };
  if (first) {
    const more = waitingCount > 1 ? ` +${waitingCount - 1}` : '';
    return { state: 'pending', word: t('Alert waiting'), detail: names.alert(first) + more };
  }
  if (fault) return { state: 'fault', word: t('Fault'), detail: fault.name };
  return { state: 'ready', word: t('Ready'), detail: t('Nothing is waiting.') };
}

function Lamps() {
  const { station, monitors } = useStation();
  const hasFault = station.health.some(({ state }) => state === 'fault');
  const lamps = [
    ['green', t('Ready'), !hasFault],
    ['blue', t('Incoming'), monitors.some(({ receiving }) => receiving)],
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
