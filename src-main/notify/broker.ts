// A connection to an MQTT broker, and the end of it.
import { connect, type IClientOptions, type MqttClient } from 'mqtt';
import { NetFailure } from '../net/failure.ts';
import type { Network } from '../net/network.ts';
import { unlessAborted } from '../system/wait.ts';
import type { BrokerSettings } from './fields.ts';

/** The broker gives a station up for lost after one and a half times this. */
const KEEP_ALIVE_SECONDS = 20;

export interface BrokerLink {
  readonly client: MqttClient;
  /** Aborted, with the cause, when the connection ends. It is never made again. */
  readonly ended: AbortSignal;
  /** Resolves when the broker has it. */
  publish(topic: string, payload: string, retain: boolean): Promise<void>;
}

export async function connectBroker(
  { host, tls, port = tls ? 8883 : 1883, user, password }: BrokerSettings,
  network: Network,
  signal: AbortSignal,
  options: IClientOptions = {},
): Promise<BrokerLink> {
  const client = connect({
    protocol: tls ? 'mqtts' : 'mqtt',
    protocolVersion: 5,
    host,
    port,
    username: user,
    password,
    ca: network.authorities,
    keepalive: KEEP_ALIVE_SECONDS,
    connectTimeout: 15_000,
    reconnectPeriod: 0,
    ...options,
  });
  const ending = new AbortController();
  const ended = ending.signal;
  client.on('error', (error) => ending.abort(error));
  client.on('close', () => ending.abort(new NetFailure('the broker closed the connection')));
  ended.addEventListener('abort', () => client.end(true));
  const connected = new Promise((resolve) => client.once('connect', resolve));
  await unlessAborted(signal, unlessAborted(ended, connected)).catch((error) => {
    ending.abort(error);
    throw error;
  });
  return {
    client,
    ended,
    async publish(topic, payload, retain) {
      await unlessAborted(ended, client.publishAsync(topic, payload, { qos: 1, retain }));
    },
  };
}
