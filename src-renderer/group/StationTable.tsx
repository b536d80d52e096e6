import { memo, useState } from 'react';
import type { MemberView } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';
import { conditionOf, markerOf } from './markers.ts';
import { Swatch } from './Swatch.tsx';

/** The worst come first, and a long table is slow to lay out at each change. */
const FIRST_ROWS = 100;

const ABSENCES = {
  lost: t('Connection lost'),
  stopped: t('Shut down'),
  silent: t('Gone silent'),
};

const FATES = {
  rejected: t('It rejected the message.'),
  passed: t('Only logged, or withdrawn.'),
  missed: t('Received, and never aired.'),
  waiting: t('Waiting in its queue.'),
  'on-air': t('On air now, or waiting to be heard there.'),
};

function conditionWords(station: MemberView, zone: string): string {
  const { presence, heardAt, readiness, troubles = [] } = station;
  if (presence === 'online' && readiness) return readiness.reasons.join(', ');
  if (presence === 'online')
    return troubles.join(', ') || t('It does not say whether it is ready.');
  const time = heardAt && localTime(heardAt, zone, 'MM-dd HH:mm');
  return time ? `${ABSENCES[presence]}. ${t('Last heard {time}', { time })}` : ABSENCES[presence];
}

function testWords({ gaps = [] }: MemberView): string {
  return gaps
    .map(({ name, week, state }) =>
      state === 'missed'
        ? t('Missed: {name}, week of {week}.', { name, week })
        : t('In danger: {name}.', { name }),
    )
    .join(' ');
}

function airWords({ presence, onAir, waiting }: MemberView): string {
  if (presence !== 'online') return '';
  if (onAir) return t('On air: {name}', { name: onAir });
  return waiting ? t('{count} in its queue', { count: waiting }) : '';
}

function responseWords({ response }: MemberView, zone: string): string {
  if (!response) return '';
  const { fate, doubtful, airedAt, layer } = response;
  if (doubtful) return t('Played, but not known to have aired.');
  if (fate === null) return layer === 'unreported' ? t('No receipt.') : '';
  if (fate !== 'aired') return FATES[fate];
  return airedAt ? t('Aired at {time}', { time: localTime(airedAt, zone) }) : '';
}

interface Props {
  readonly isAlert: boolean;
  readonly zone: string;
  readonly onChoose: (name: string) => void;
}

function StationRow({
  station,
  isChosen,
  isAlert,
  zone,
  onChoose,
}: Props & { readonly station: MemberView; readonly isChosen: boolean }) {
  const [condition, mark] = [conditionOf(station), markerOf(station, isAlert)];
  return (
    <tr>
      <td>
        <button
          type="button"
          className="link"
          aria-pressed={isChosen}
          onClick={() => onChoose(station.name)}
        >
          {station.name}
        </button>
      </td>
      <td>
        <Swatch mark={mark} />
        {mark.words}{' '}
        <span className="quiet">
          {isAlert ? responseWords(station, zone) : conditionWords(station, zone)}
        </span>
      </td>
      <td>
        {isAlert ? condition.words : testWords(station)}{' '}
        <span className="quiet">{isAlert ? conditionWords(station, zone) : airWords(station)}</span>
      </td>
    </tr>
  );
}

const Row = memo(StationRow);

export function StationTable({
  stations,
  chosen,
  ...props
}: Props & { readonly stations: readonly MemberView[]; readonly chosen: string | null }) {
  const [isWhole, setWhole] = useState(false);
  const rows = isWhole ? stations : stations.slice(0, FIRST_ROWS);
  return (
    <>
      <table className="log stations">
        <thead>
          <tr>
            <th>{t('Station')}</th>
            <th>{props.isAlert ? t('This alert') : t('Condition')}</th>
            <th>{props.isAlert ? t('Condition') : t('Tests and air')}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((station) => (
            <Row
              key={station.name}
              station={station}
              isChosen={station.name === chosen}
              {...props}
            />
          ))}
        </tbody>
      </table>
      {rows.length < stations.length && (
        <button type="button" onClick={() => setWhole(true)}>
          {t('List all {count}', { count: stations.length })}
        </button>
      )}
    </>
  );
}
