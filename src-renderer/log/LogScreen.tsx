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

const KINDS = [
  ['', t('Everything')],
  ['air-end', t('What aired')],
  ['received', t('What was received')],
  ['filtered,duplicate,cancelled,expired,dismissed', t('What did not air')],
  ['fault,recovered', t('Faults')],
  ['duties,scheduled,gap,cause,week,signed,equipment,note', t('Weekly review')],
  ['backup,restored,verified,pruned', t('Backups and integrity')],
  [
    'sent,held,dismissed,refused,false-alert,abandon,settings,user,trust,sign-in,sign-out',
    t('What people did'),
  ],
] as const;

/** Days are the station's, and the last one counts whole. */
function queryOf(
  { words, kinds, from, to }: Record<'words' | 'kinds' | 'from' | 'to', string>,
  zone: string,
): string {
  const midnight = (day: string, days: number) =>
    DateTime.fromISO(day, { zone }).plus({ days }).toUTC().toISO();
  const given = Object.entries({
    words,
    kinds,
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
  const [filter, setFilter] = useState({ words: '', kinds: '', from: '', to: '' });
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
            options={KINDS}
            value={filter.kinds}
            onChange={set('kinds')}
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
