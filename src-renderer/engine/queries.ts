// Questions to the engine whose answers the console keeps.
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import type { DeskView } from '../../src-main/api/desk-types.ts';
import type { AlertView, Names } from '../../src-main/api/types.ts';
import { language } from '../i18n/t.ts';
import { request } from './request.ts';
import { useStation } from './station.ts';

/** Asked again whenever `cause` changes. The last answer stands meanwhile. */
export function useEngineQuery<Result>(path: string, cause: unknown = null) {
  return useQuery({
    queryKey: [path, cause],
    queryFn: () => request<Result>('GET', path),
    placeholderData: keepPreviousData,
    gcTime: 10_000,
  });
}

export function useDesk(): DeskView | undefined {
  const { entries, caller } = useStation();
  const news = entries.find(
    ({ event, kind }) => event === 'RWT' || event === 'RMT' || kind === 'settings',
  );
  const hour = Math.floor(Date.now() / 3_600_000);
  return useEngineQuery<DeskView>('/api/desk', [
    news?.seq,
    caller.name,
    caller.category,
    caller.level,
    hour,
  ]).data;
}

export function useNames() {
  const { data } = useQuery({
    queryKey: ['names'],
    queryFn: () => request<Names>('GET', `/api/names?language=${language}`),
    staleTime: 600_000,
  });
  return useMemo(() => {
    const places = new Map(data?.places);
    return {
      events: data?.events ?? {},
      places,
      event: (code: string) => data?.events[code] ?? code,
      place: (code: string) =>
        places.get(code) ?? [code, places.get(`0${code.slice(1)}`)].filter(Boolean).join(' '),
      /** In the console's language, where the alert has a SAME code. */
      alert: ({ header, event, eventName }: Pick<AlertView, 'header' | 'event' | 'eventName'>) =>
        (header && data?.events[event ?? '']) || eventName,
    };
  }, [data]);
}

/** The value once it has stopped changing. It is compared as JSON. */
export function useDebounced<Value>(value: Value, afterMs: number): Value {
  const json = JSON.stringify(value);
  const [settled, setSettled] = useState(json);
  useEffect(() => {
    const timer = window.setTimeout(() => setSettled(json), afterMs);
    return () => window.clearTimeout(timer);
  }, [json, afterMs]);
  return useMemo(() => JSON.parse(settled) as Value, [settled]);
}
