// Each delivery waits for the disk, and a slow one manages only tens a second. So posts that come
// in together go in together: the longer the disk takes, the more share the next wait.
import { setImmediate as breathe } from 'node:timers/promises';
import { requireMessages } from '../../cap/read.ts';
import type { Verdict } from '../../translate/verdict.ts';
import type { Delivery, NetworkContext } from '../source.ts';

export function batchDeliveries(
  deliverAll: NetworkContext['deliverAll'],
): NetworkContext['deliver'] {
  let open: { deliveries: Delivery[]; messages: number; verdicts: Promise<Verdict[]> } | null =
    null;

  function gather() {
    const deliveries: Delivery[] = [];
    const verdicts = breathe().then(() => {
      open = null;
      return deliverAll(deliveries);
    });
    return { deliveries, messages: 0, verdicts };
  }

  return async (delivery) => {
    open ??= gather();
    const first = open.messages;
    open.deliveries.push(delivery);
    open.messages += requireMessages(delivery.document).length;
    const { messages: end, verdicts } = open;
    return (await verdicts).slice(first, end);
  };
}
