// The station's one connection to its group.
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { hostname } from 'node:os';
import { unlessAborted, within } from '../../system/wait.ts';
import { type BrokerLink, connectBroker } from '../broker.ts';
import type { BrokerSettings } from '../fields.ts';
import type { MonitoringContext } from '../monitoring/context.ts';
import type { Job } from '../service.ts';
import { MAX_MESSAGE_BYTES } from './messages.ts';
import { Publisher } from './publisher.ts';
import { Roster } from './roster.ts';
import { LEAVES, type Leaf, stationName, stationTopic } from './topics.ts';

const FAREWELL_MS = 1500;

async function subscribe({ client, ended }: BrokerLink, prefix: string, roster: Roster) {
  client.on('message', (topic, payload, { retain }) => roster.hear(topic, payload, retain));
  // Every message is retained and a lost connection reads them all anew, so none needs confirming.
  for (const leaf of LEAVES)
    await unlessAborted(ended, client.subscribeAsync(`${prefix}/+/${leaf}`, { qos: 0 }));
  roster.connected = true;
}

export function groupLink(broker: BrokerSettings, context: MonitoringContext) {
  const { network, runner, dataDir, now } = context.parts;
  const settings = context.parts.settings();
  const name = stationName(settings);
  const topic = (leaf: Leaf) => stationTopic(broker.topic, name, leaf);
  const roster = settings.group.watch ? new Roster(broker.topic, now) : null;
  // A practice station would stand in the place of the real one of the same name.
  const isPublishing = settings.group.publish && !runner.isPractice;
  const publisher = isPublishing ? new Publisher(context, topic) : null;
  const will = { topic: topic('presence'), payload: 'lost', qos: 1, retain: true } as const;
  const options = {
    // The same each time, so that the will of a dead connection cannot follow the new one's greeting.
    clientId: `tocsin${hash('sha256', [hostname(), dataDir, name].join()).slice(0, 16)}`,
    properties: { maximumPacketSize: 2 * MAX_MESSAGE_BYTES },
    ...(publisher && { will }),
  };

  const job: Job = {
    name: 'Group',
    settings: broker,
    meaning: 'This station and its group cannot see each other. Check the broker.',
    async run(signal, ready) {
      const link = await connectBroker(broker, network(), signal, options);
      let farewell: (() => Promise<void>) | undefined;
      async function takePart(): Promise<never> {
        if (roster) await subscribe(link, broker.topic, roster);
        farewell = await publisher?.follow(link);
        ready();
        await once(link.ended, 'abort');
        throw link.ended.reason;
      }
      try {
        await unlessAborted(signal, unlessAborted(link.ended, takePart()));
      } finally {
        if (roster) roster.connected = false;
        if (signal.aborted && !link.ended.aborted) await within(FAREWELL_MS, leave(link, farewell));
        link.client.stream.destroy();
      }
    },
  };
  return { job, roster };
}

/** A proper goodbye takes back the will. Should it fail, the will says what is then true. */
async function leave(link: BrokerLink, farewell?: () => Promise<void>): Promise<void> {
  await farewell?.().then(
    () => link.client.endAsync(),
    () => {},
  );
}
