// The station as the engine last told of it. When the engine goes quiet there is no station at
// all, so nothing stale can be shown as live.
import { useEffect, useState } from 'react';
import type {
  CallerView,
  Entry,
  LiveMessage,
  MonitorView,
  StationView,
} from '../../src-main/api/types.ts';
import { HttpError, request, withToken } from './request.ts';

/** The engine sends its clock every second. */
const SILENCE_MS = 4000;
const RECONNECT_MS = 1000;

export interface Live {
  readonly station: StationView | null;
  readonly caller: CallerView | null;
  readonly monitors: readonly MonitorView[];
  /** Newest first. */
  readonly entries: readonly Entry[];
  /** The engine's clock less this computer's. */
  readonly clockOffset: number;
  /** Why there is no station to show. */
  readonly absence: 'connecting' | 'lost' | 'refused';
}

const NOTHING: Live = {
  station: null,
  caller: null,
  monitors: [],
  entries: [],
  clockOffset: 0,
  absence: 'connecting',
};

function apply(live: Live, message: LiveMessage): Live {
  if (message.type !== 'clock') {
    const { type: _type, ...news } = message;
    return { ...live, ...news };
  }
  const clockOffset = message.now - Date.now();
  return Math.abs(clockOffset - live.clockOffset) < 100 ? live : { ...live, clockOffset };
}

export function useLive(): Live {
  const [live, setLive] = useState(NOTHING);

  useEffect(() => {
    let socket: WebSocket;
    let timer: number;

    function hangUp() {
      window.clearTimeout(timer);
      socket.onclose = null;
      socket.onmessage = null;
      socket.close();
    }
    function lose() {
      hangUp();
      const show = (absence: Live['absence']) =>
        setLive((before) => (before.station ? before : { ...NOTHING, absence }));
      setLive((before) => ({
        ...NOTHING,
        absence: before.absence === 'refused' && !before.station ? 'refused' : 'lost',
      }));
      // A WebSocket does not tell a dead engine from one that will not have us.
      request('GET', '/api/session').catch((error) =>
        show(error instanceof HttpError && error.status === 401 ? 'refused' : 'lost'),
      );
      timer = window.setTimeout(connect, RECONNECT_MS);
    }
    function connect() {
      socket = new WebSocket(withToken('/api/live').replace(/^http/, 'ws'));
      timer = window.setTimeout(lose, SILENCE_MS);
      socket.onclose = lose;
      socket.onmessage = (event: MessageEvent<string>) => {
        window.clearTimeout(timer);
        timer = window.setTimeout(lose, SILENCE_MS);
        const message = JSON.parse(event.data) as LiveMessage;
        setLive((before) => apply(before, message));
      };
    }
    function reconnect() {
      hangUp();
      connect();
    }

    connect();
    window.addEventListener('session', reconnect);
    return () => {
      window.removeEventListener('session', reconnect);
      hangUp();
    };
  }, []);

  return live;
}
