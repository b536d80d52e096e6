import { type BrokerLink, connectBroker } from '../broker.ts';
import { stationTopic } from '../group/topics.ts';
import type { SettingsOf } from '../settings.ts';
import type { Channel, ChannelContext } from './channel.ts';

export function mqttChannel(settings: SettingsOf<'mqtt'>, context: ChannelContext): Channel {
  let link: BrokerLink | undefined;
  return {
    async send(notice, signal) {
      if (!link || link.ended.aborted)
        link = await connectBroker(settings, context.network, signal);
      const topic = stationTopic(settings.topic, context.stationName, `notices/${notice.about}`);
      await link.publish(topic, JSON.stringify(notice), false);
      return undefined;
    },
    async close() {
      link?.client.end(true);
    },
  };
}
