// Keeps every open console up to date over a WebSocket.
import type { FastifyInstance } from 'fastify';
import type { WebSocket } from 'ws';
import type { Station } from '../station/station.ts';
import { type AccessPoint, callerWith, offeredToken } from './guard.ts';
import { callerView } from './people-routes.ts';
import type { LiveMessage } from './types.ts';
import { stationView } from './view.ts';

/** Changes are gathered this long, so that a flood of alerts costs a few updates a second. */
const GATHER_MS = 50;
const CLOCK_MS = 1000;
const REFRESH_MS = 30_000;
const METERS_MS = 200;
const ENTRIES_SHOWN = 200;
/** A console that has stopped reading is dropped; it reconnects when it wakes. */
const MAX_UNSENT_BYTES = 16 * 1024 * 1024;

export function liveRoute(app: FastifyInstance, station: Station, access: AccessPoint): void {
  const sockets = new Set<WebSocket>();
  const tokens = new WeakMap<WebSocket, string>();
  const messages = {
    clock: () => ({ type: 'clock', now: station.now() }),
    station: () => ({ type: 'station', station: stationView(station) }),
    log: () => ({ type: 'log', entries: station.log.latest(ENTRIES_SHOWN) }),
    monitors: () => ({ type: 'monitors', monitors: station.monitors.views() }),
  } satisfies Record<string, () => LiveMessage>;
  const timers = new Map<keyof typeof messages, NodeJS.Timeout>();

  function send(type: keyof typeof messages, to: Iterable<WebSocket>): void {
    const text = JSON.stringify(messages[type]());
    for (const socket of to) {
      if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
      else socket.send(text);
    }
  }

  function sendSoon(type: keyof typeof messages): void {
    if (sockets.size === 0 || timers.has(type)) return;
    const timer = setTimeout(() => {
      timers.delete(type);
      send(type, sockets);
    }, GATHER_MS);
    timers.set(type, timer);
  }

  /** A console whose session has ended is told nothing more. */
  function checkCallers(to: Iterable<WebSocket> = sockets): void {
    for (const socket of to) {
      const caller = callerWith(tokens.get(socket) ?? '', access, station.sessions);
      const message: LiveMessage | null = caller && {
        type: 'caller',
        caller: callerView(caller, station),
      };
      if (message) socket.send(JSON.stringify(message));
      else socket.terminate();
    }
  }

  const showStation = () => sendSoon('station');
  const showLog = () => sendSoon('log');
  const { events } = station;
  events.on('change', showStation).on('configured', showStation);
  events.on('logged', showLog).on('people', checkCallers);
  const clock = setInterval(() => send('clock', sockets), CLOCK_MS);
  // Sessions run out and coverage maps change over with nothing but the time to say so.
  const refresh = setInterval(() => {
    checkCallers();
    showStation();
  }, REFRESH_MS);
  let meters: NodeJS.Timeout | undefined;
  let hadMonitors = false;

  /** The last message of a station whose monitors were taken away is an empty list. */
  function sendMeters(): void {
    const hasMonitors = station.monitors.views().length > 0;
    if (hasMonitors || hadMonitors) send('monitors', sockets);
    hadMonitors = hasMonitors;
    if (sockets.size > 0) return;
    clearInterval(meters);
    meters = undefined;
  }

  app.get('/api/live', { websocket: true }, (socket, request) => {
    sockets.add(socket);
    meters ??= setInterval(sendMeters, METERS_MS);
    tokens.set(socket, offeredToken(request));
    checkCallers([socket]);
    socket.on('close', () => sockets.delete(socket));
    for (const type of ['clock', 'station', 'log'] as const) send(type, [socket]);
  });
  app.addHook('preClose', async () => {
    clearInterval(clock);
    clearInterval(meters);
    clearInterval(refresh);
    events.off('change', showStation).off('configured', showStation);
    events.off('logged', showLog).off('people', checkCallers);
    for (const timer of timers.values()) clearTimeout(timer);
    for (const socket of sockets) socket.terminate();
    sockets.clear();
  });
}
