import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { DateTime } from 'luxon';
import { useState } from 'react';
import type { Entry } from '../../src-main/api/types.ts';
import { useDebounced } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { ChoiceField, TextField } from '../parts/Field.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { Section } from '../parts/Section.tsx';
import { AlertHistory } from './AlertHistory.tsx';
import { EntryTable } from './EntryTable.tsx';

const PAGE = 100;

/** Each is a part of the query. */
const CHOICES = [
  ['', t('Everything')],
  ['show=aired', t('What aired')],
  ['show=received', t('What was received')],
  ['show=not-aired', t('What did not air')],
  ['kinds=air-end,proof,confirmed', t('Proof of air')],
  ['kinds=fault,recovered,readiness', t('Faults')],
  ['kinds=started,stopped,resumed', t('Starts and stops')],
  ['kinds=duties,scheduled,gap,cause,week,signed,equipment,waiver,note', t('Weekly review')],
  ['kinds=backup,restored,verified,pruned', t('Backups and integrity')],
  [
    'kinds=sent,held,dismissed,refused,false-alert,abandon,settings,waiver,user,trust,sign-in,sign-out',
    t('What people did'),
  ],
] as const;

/** Days are the station's, and the last one counts whole. */
function queryOf(
  { words, choice, from, to }: Record<'words' | 'choice' | 'from' | 'to', string>,
  zone: string,
): string {
  const midnight = (day: string, days: number) =>
    DateTime.fromISO(day, { zone }).plus({ days }).toUTC().toISO();
  const given = Object.entries({
    words,
    ...Object.fromEntries(new URLSearchParams(choice)),
    from: midnight(from, 0),
    to: midnight(to, 1),
    limit: String(PAGE),
  });
  return new URLSearchParams(
    given.flatMap(([key, value]) => (value ? [[key, value]] : [])),
  ).toString();
}

export function LogScreen() {
  const { station, entries: latest } = useStation();
  const [filter, setFilter] = useState({ words: '', choice: '', from: '', to: '' });
  const [message, setMessage] = useState(useNavigation().message);
  const query = useDebounced(queryOf(filter, station.timeZone), 120);
  // Once someone has paged back, new entries must not move what they are reading.
  const [pagedAt, setPagedAt] = useState<{ query: string; seq: number | undefined } | null>(null);
  const newest = pagedAt?.query === query ? pagedAt.seq : latest[0]?.seq;
  const { data, error, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: ['log', query, newest],
    queryFn: ({ pageParam }) =>
      request<Entry[]>('GET', `/api/log?${query}${pageParam ? `&before=${pageParam}` : ''}`),
    initialPageParam: 0,
    getNextPageParam: (page) => (page.length === PAGE ? page.at(-1)?.seq : undefined),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const found = data?.pages.flat();
  const set = (key: keyof typeof filter) => (value: string) =>
    setFilter({ ...filter, [key]: value });

  return (
    <Section title={t('Log')}>
      <div className="stack">
        <search className="row log-filter">
          <TextField
            label={t('Search')}
            type="search"
            value={filter.words}
            onChange={set('words')}
          />
          <ChoiceField
            label={t('Show')}
            options={CHOICES}
            value={filter.choice}
            onChange={set('choice')}
          />
          <TextField label={t('From')} type="date" value={filter.from} onChange={set('from')} />
          <TextField label={t('Until')} type="date" value={filter.to} onChange={set('to')} />
        </search>
        <ErrorMessage text={error?.message} />
        <EntryTable entries={found ?? []} timeFormat="yyyy-MM-dd HH:mm:ss" onHistory={setMessage} />
        {found?.length === 0 && <p className="quiet">{t('No entry matches.')}</p>}
        {hasNextPage && (
          <button
            type="button"
            onClick={() => {
              setPagedAt({ query, seq: newest });
              void fetchNextPage();
            }}
          >
            {t('Show older entries')}
          </button>
        )}
      </div>
      {message && <AlertHistory message={message} onClose={() => setMessage(undefined)} />}
    </Section>
  );
}
