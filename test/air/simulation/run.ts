// `npm run simulate -- [HISTORIES] [FIRST_SEED]`: the queue's simulation at full length.
import { simulate } from './histories.ts';
import { compareOrders } from './shuffle.ts';

const [histories = 20_000, firstSeed = 0] = process.argv.slice(2).map(Number);
const STATIONS = {
  standalone: 'at a standalone station',
  easplus: 'under the EAS+ policy',
  endec: 'beside an ENDEC',
};

for (const [kind, where] of Object.entries(STATIONS)) {
  const counts = simulate(kind, histories, { firstSeed });
  console.log(`${histories} histories ${where} broke no rule.`, counts);
}
const counts = compareOrders(histories, { firstSeed });
console.log(`${histories} sets of messages aired the same in another order.`, counts);
