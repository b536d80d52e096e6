// Simulated stations. They write the messages of docs/api.md by hand, as another make would.
import { connectAsync } from 'mqtt';
import { positionOf } from '../../src-main/compliance/position.ts';
import { LOOPBACK } from './servers.ts';

const STATES = '04 06 08 12 13 16 17 19 20 21 27 29 30 31 32 35 36 37 38 39 40 41 42 46 48'.split(
  ' ',
);
const HOMES = STATES.map((state) => ({ area: `0${state}000`, ...positionOf([`0${state}000`]) }));

export const TORNADO = 'ZCZC-WXR-TOR-040000-020000+0030-3551600-';

/** Of each 1,000: 20 have a fault, 10 missed a test, and 80 are in the tornado's two states. */
export function simulatedStation(number, olderReceipts = 0) {
  const { area, latitude, longitude } = HOMES[number % HOMES.length];
  const round = Math.floor(number / HOMES.length);
  const now = Date.now();
  const at = new Date(now).toISOString();
  const state = {
    at,
    health: number % 50 === 7 ? 'fault' : 'ok',
    troubles: number % 50 === 7 ? ['Monitor 2'] : [],
    gaps:
      number % 100 === 3 ? [{ week: '2026-12-13', name: 'Weekly test sent', state: 'missed' }] : [],
    areas: [area],
    position: {
      latitude: latitude + 1.4 * Math.sin(number * 12.9),
      longitude: longitude + 2.2 * Math.cos(number * 7.3),
    },
  };
  const tornado = {
    header: TORNADO,
    title: 'Tornado Warning',
    places: ['040000', '020000'],
    way: round % 2 ? 'cap' : 'eas',
    fate: 'aired',
    damaged: round % 10 === 1,
    receivedAt: at,
    airedAt: at,
  };
  const older = Array.from({ length: olderReceipts }, (_, day) => ({
    ...tornado,
    header: `ZCZC-WXR-SVR-${area}+0030-${300 + day}1200-`,
    title: 'Severe Thunderstorm Warning',
    places: [area],
    receivedAt: new Date(now - (day + 1) * 3_600_000).toISOString(),
  }));
  const hasIt = tornado.places.includes(area) && round % 10 !== 0;
  return {
    name: `K${String(number).padStart(4, '0')}`,
    messages: {
      state: JSON.stringify(state),
      receipts: JSON.stringify({ receipts: [...(hasIt ? [tornado] : []), ...older] }),
      presence: 'online',
    },
  };
}

export function connectClient(port, options = {}) {
  return connectAsync({ host: LOOPBACK, port, reconnectPeriod: 0, ...options });
}

export function connectStation(port, { name }) {
  const will = { topic: `tocsin/${name}/presence`, payload: 'lost', qos: 1, retain: true };
  return connectClient(port, { will, keepalive: 0 });
}

export function report(client, { name, messages }) {
  return Promise.all(
    Object.entries(messages).map(([leaf, payload]) =>
      client.publishAsync(`tocsin/${name}/${leaf}`, payload, { qos: 1, retain: true }),
    ),
  );
}
