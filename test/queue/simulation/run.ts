// `npm run simulate -- [HISTORIES] [FIRST_SEED]`: the queue's simulation at full length.
// It tells each history that the judge faults, cut down to what matters.
import { simulate } from './histories.ts';
import { compareOrders } from './shuffle.ts';

const [histories = 4000, first = 0] = process.argv.slice(2).map(Number);
const RUNS = {
  'at a standalone station': (firstSeed) => simulate('standalone', 1, { firstSeed }),
  'under the EAS+ policy': (firstSeed) => simulate('easplus', 1, { firstSeed }),
  'beside an ENDEC': (firstSeed) => simulate('endec', 1, { firstSeed }),
  'in another order': (firstSeed) => compareOrders(1, { firstSeed }),
};

for (const [where, run] of Object.entries(RUNS)) {
  let faults = 0;
  for (let seed = first; seed < first + histories; seed++) {
    try {
      run(seed);
    } catch (error) {
      console.error(`${error.message}\n`);
      faults++;
      process.exitCode = 1;
    }
  }
  console.log(`The judge faults ${faults} of ${histories} histories ${where}.`);
}
