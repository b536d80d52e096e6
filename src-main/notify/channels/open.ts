// A channel's library is loaded only when the channel is first used.
import { stationName } from '../group/topics.ts';
import type { NotifierParts } from '../parts.ts';
import type { ChannelSettings } from '../settings.ts';
import type { Channel, ChannelContext } from './channel.ts';

export async function openChannel(
  settings: ChannelSettings,
  parts: NotifierParts,
): Promise<Channel> {
  const context: ChannelContext = {
    network: parts.network(),
    stationName: stationName(parts.settings()),
    original: (sha256) => parts.reader.original(sha256),
  };
  switch (settings.type) {
    case 'email':
      return (await import('./email.ts')).emailChannel(settings, context);
    case 'webhook':
      return (await import('./webhook.ts')).webhookChannel(settings, context);
    case 'snmp':
      return (await import('./trap.ts')).trapChannel(settings);
    case 'syslog':
      return (await import('./syslog.ts')).syslogChannel(settings, context);
    case 'mqtt':
      return (await import('./mqtt.ts')).mqttChannel(settings, context);
  }
}
