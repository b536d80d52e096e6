import type { MonitorView } from '../../src-main/api/types.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';

/** 40 dB below the level at which a voice belongs. */
const FLOOR_DB = -64;

function reading({ receiving, silent, clipping, levelDb }: MonitorView): string {
  if (receiving) return t('Incoming');
  if (silent) return t('Silent');
  return clipping ? t('Clipping') : `${Math.round(levelDb)} dB`;
}

export function Meters() {
  const { monitors, station } = useStation();
  return (
    <section className="meters" aria-label={t('Monitors')}>
      <h2>{t('Monitors')}</h2>
      {monitors.length === 0 && <p className="quiet">{t('None is set up.')}</p>}
      <ul>
        {monitors.map((monitor) => (
          <li
            key={monitor.name}
            title={t('Last header: {time}', {
              time: monitor.lastHeaderAt
                ? localTime(monitor.lastHeaderAt, station.timeZone, 'MM/dd HH:mm')
                : t('never'),
            })}
          >
            <span>{monitor.name}</span>
            <meter
              className={monitor.band}
              aria-label={monitor.name}
              min={FLOOR_DB}
              max={0}
              value={monitor.levelDb}
            />
            <span className={monitor.silent || monitor.clipping ? 'notice' : 'mono'}>
              {reading(monitor)}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
