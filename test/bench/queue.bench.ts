// The queue alone: what ten times the alerts cost, beside a plain sorted array of the same alerts.
import { Desk, START } from '../queue/desk.ts';
import { capTime, SENT, verdictOn } from '../support/cap.ts';
import { printTable } from './figures.ts';

const SIZES = [1000, 10_000];
const place = (index) => `0${String(index).padStart(5, '1')}`;
const follows = (index) => `tests@tocsin.example,m${index - 1},${SENT}`;

const SHAPES = {
  'different alerts': (index) => ({ locations: ['040109', place(index)] }),
  'one header under many names': () => ({}),
  'one message again and again': () => ({ identifier: 'same' }),
  'one chain of Updates': (index) => ({
    msgType: 'Update',
    references: follows(index),
    locations: ['040109', place(index)],
  }),
};

function arrivalsOf(shape, count) {
  return Array.from({ length: count }, (_, index) => {
    const expires = capTime(START + 3_600_000);
    const { alert, lineage } = verdictOn({ identifier: `m${index}`, expires, ...shape(index) });
    return { id: index + 1, identifier: `m${index}`, source: 'bench', trust: 1, alert, lineage };
  });
}

/** Each arrives by itself; then all that wait are sent, and air. */
function queue(arrivals) {
  const desk = new Desk([{ mode: 'manual' }]);
  for (const arrival of arrivals) desk.do({ type: 'arrivals', arrivals: [arrival] });
  for (const { id } of desk.waiting) desk.press('send', id);
  while (desk.onAir) desk.end();
}

/** The least that a queue can do: keep its order by sorting at each arrival. */
function sortedArray(arrivals) {
  const waiting = [];
  for (const arrival of arrivals) {
    waiting.push(arrival);
    waiting.sort((a, b) => a.alert.priority - b.alert.priority || a.id - b.id);
  }
}

/** Processor time, so that other work on the machine does not count. */
function milliseconds(work, arrivals) {
  const before = process.cpuUsage();
  work(arrivals);
  const { user, system } = process.cpuUsage(before);
  return Math.round((user + system) / 1000);
}

const runs = [
  ...Object.entries(SHAPES).map(([name, shape]) => [name, queue, shape]),
  ['peer: a sorted array', sortedArray, SHAPES['different alerts']],
];
printTable([
  ['Traffic', '1,000 alerts, ms', '10,000 alerts, ms', 'Times as long'],
  ...runs.map(([name, work, shape]) => {
    work(arrivalsOf(shape, SIZES[0]));
    const [few, many] = SIZES.map((size) => milliseconds(work, arrivalsOf(shape, size)));
    return [name, few, many, (many / few).toFixed(1)];
  }),
]);
