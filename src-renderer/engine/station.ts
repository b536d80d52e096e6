import { createContext, use, useEffect, useState } from 'react';
import type { CallerView, StationView } from '../../src-main/api/types.ts';
import type { Live } from './live.ts';

export type Connected = Live & { readonly station: StationView; readonly caller: CallerView };

export const StationContext = createContext<Connected | null>(null);

/** For screens, which are only drawn while the engine is there. */
export function useStation(): Connected {
  const connected = use(StationContext);
  if (!connected) throw new Error('A screen was drawn without a station.');
  return connected;
}

/** The engine's time, kept fresh. */
export function useNow(everyMs = 250): number {
  const { clockOffset } = useStation();
  const [, setBeat] = useState(0);
  useEffect(() => {
    const timer = window.setInterval(() => setBeat((beat) => beat + 1), everyMs);
    return () => window.clearInterval(timer);
  }, [everyMs]);
  return Date.now() + clockOffset;
}

export function useHasRight(right: CallerView['rights'][number]): boolean {
  return useStation().caller.rights.includes(right);
}
