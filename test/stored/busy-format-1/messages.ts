// The messages in log.sqlite.gz here, which the release 9f509a0 wrote a minute after they were sent.
// An operator dismissed one and held another, and a last one, `on-air`, was on air.
import { capTime, MINUTE } from '../../support/cap.ts';

export const AT = Date.parse('2026-12-01T12:00:00Z');

export const SETTINGS = {
  forward: [
    { events: ['RWT', 'TOA'], mode: 'auto' },
    { events: ['FFW'], mode: 'timed', delaySeconds: 600 },
    { mode: 'manual' },
  ],
  sources: [{ type: 'folder', path: 'inbox', trust: 'unsigned' }],
};

const message = (identifier, event, more) => ({
  identifier,
  event,
  sent: capTime(AT),
  expires: capTime(AT + 120 * MINUTE),
  ...more,
});
export const vtec = (action) => [
  ['VTEC', `/O.${action}.KOUN.TO.A.0001.000000T0000Z-261201T1400Z/`],
];
export const naming = (identifier) => `tests@tocsin.example,${identifier},${capTime(AT)}`;
const cancel = (identifier) =>
  message(`cancel ${identifier}`, null, { msgType: 'Cancel', references: naming(identifier) });

export const MESSAGES = {
  aired: message('aired', 'TOA', { parameters: vtec('NEW') }),
  dismissed: message('dismissed', 'CDW'),
  withdrawn: message('withdrawn', 'EVI'),
  cancel: cancel('withdrawn'),
  early: cancel('late'),
  manual: message('manual', 'CEM'),
  timed: message('timed', 'FFW'),
  held: message('held', 'FFW', { locations: ['140109'] }),
  blocked: message('blocked', 'FFW', {
    locations: ['240109'],
    parameters: [['BLOCKCHANNEL', 'EAS']],
  }),
};
export const LATE = message('late', 'TOA', { locations: ['340109'] });
