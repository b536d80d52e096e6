import './group.css';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { lazy, Suspense, useCallback, useMemo, useState } from 'react';
import type { GroupView } from '../../src-main/api/types.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { ChoiceField, TextField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';
import { localTime } from '../parts/time.ts';
import type { GroupMapProps } from './GroupMap.tsx';
import { BOUNDARY, isCountedAs, type Marker, markerOf, markersFor } from './markers.ts';
import { StationTable } from './StationTable.tsx';
import { Swatch } from './Swatch.tsx';

const POLL_MS = 500;
const NAMES = new Intl.Collator(undefined, { numeric: true });

// A map that cannot be loaded must not take the table down.
const GroupMap = lazy(() =>
  import('./GroupMap.tsx').catch(() => ({ default: (_: GroupMapProps) => <div /> })),
);

function useGroup(alert: string) {
  const query = alert && `?alert=${encodeURIComponent(alert)}`;
  return useQuery({
    queryKey: ['group', alert],
    queryFn: () => request<GroupView>('GET', `/api/group${query}`),
    refetchInterval: POLL_MS,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

function Group({ view, onAlert }: { readonly view: GroupView; onAlert(key: string): void }) {
  const { timeZone } = useStation().station;
  const [search, setSearch] = useState('');
  const [only, setOnly] = useState<Marker | null>(null);
  const [chosen, setChosen] = useState<string | null>(null);
  const choose = useCallback(
    (name: string) => setChosen((was) => (was === name ? null : name)),
    [],
  );
  const { stations, alert, refused } = view;
  const isAlert = alert !== null;
  const marks = markersFor(isAlert);
  const filter = only && marks.includes(only) ? only : null;
  const shown = useMemo(() => {
    const order = markersFor(isAlert);
    return stations
      .filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
      .filter((station) => !filter || isCountedAs(filter, station, isAlert))
      .map((station) => ({ station, rank: order.indexOf(markerOf(station, isAlert)) }))
      .sort((a, b) => a.rank - b.rank || NAMES.compare(a.station.name, b.station.name))
      .map(({ station }) => station);
  }, [stations, search, filter, isAlert]);
  const alerts = view.alerts.map(
    ({ key, title, at }) => [key, `${localTime(at, timeZone, 'MM-dd HH:mm')} ${title}`] as const,
  );
  const unplaced = shown.filter(({ position }) => !position).length;

  return (
    <div className="group-screen">
      <Section title={t('Stations: {count}', { count: stations.length })}>
        <div className="row log-filter">
          <ChoiceField
            label={t('Show')}
            options={[['', t('How each station is')], ...alerts]}
            value={alert?.key ?? ''}
            onChange={onAlert}
          />
          <TextField
            label={t('Find a station')}
            type="search"
            value={search}
            onChange={setSearch}
          />
        </div>
        {alert && <p className="mono quiet alert-key">{alert.key}</p>}
        <div className="keys legend">
          {marks.map((mark) => {
            const count = stations.filter((each) => isCountedAs(mark, each, isAlert)).length;
            if (isAlert && count === 0 && !mark.isTrouble && mark !== filter) return null;
            return (
              <button
                key={mark.words}
                type="button"
                aria-pressed={mark === filter}
                onClick={() => setOnly(mark === filter ? null : mark)}
              >
                <Swatch mark={mark} />
                {mark.words} <b>{count}</b>
              </button>
            );
          })}
          {isAlert && (
            <span>
              <i className="swatch boundary" style={{ color: BOUNDARY.colour }} />
              {BOUNDARY.words}
            </span>
          )}
        </div>
        <Suspense>
          <GroupMap all={stations} shown={shown} alert={alert} chosen={chosen} onChoose={choose} />
        </Suspense>
        {unplaced > 0 && (
          <small>{t('Not on the map, for want of a position: {count}', { count: unplaced })}</small>
        )}
        {refused && (
          <p className="notice">
            {t('Messages not understood: {count}. The last: {last}.', refused)}
          </p>
        )}
      </Section>
      <div className="section group-rows">
        <StationTable
          stations={shown}
          chosen={chosen}
          isAlert={isAlert}
          zone={timeZone}
          onChoose={choose}
        />
        {shown.length === 0 && <p className="quiet">{t('No station to show.')}</p>}
      </div>
    </div>
  );
}

export function GroupScreen() {
  const [alert, setAlert] = useState('');
  const { data, error } = useGroup(alert);
  // What was last heard would pass for the present.
  if (error) return <ErrorMessage text={error.message} />;
  if (data?.connected === false)
    return (
      <ErrorMessage text={t('The broker cannot be reached, so nothing is known of the group.')} />
    );
  return data && <Group view={data} onAlert={setAlert} />;
}
