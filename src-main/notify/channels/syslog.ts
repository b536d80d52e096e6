// RFC 5424 messages, over UDP (RFC 5426), or over TCP or TLS with octet counting (RFC 6587, 5425).
import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { hostname } from 'node:os';
import { connectTo } from '../../net/stream-socket.ts';
import { within } from '../../system/wait.ts';
import { collapse } from '../../text/words.ts';
import { utf8Within } from '../bytes.ts';
import { detailOf, type Notice, SEVERITY_NUMBERS } from '../notice.ts';
import type { SettingsOf } from '../settings.ts';
import type { Channel, ChannelContext } from './channel.ts';

/** What every receiver should take. */
const MAX_BYTES = 2048;
/** How long a refusal has to come back, from a protocol that confirms nothing. */
const REFUSAL_MS = { datagram: 50, stream: 1000 };

function syslogLine(notice: Notice, facility: number): Buffer {
  const priority = facility * 8 + SEVERITY_NUMBERS[notice.severity];
  const machine = hostname().replace(/[^!-~]/g, '') || '-';
  const kind = notice.entry?.kind ?? notice.about;
  const words = [notice.title, notice.entry?.header, detailOf(notice)].filter(Boolean).join(' | ');
  const head = `<${priority}>1 ${notice.at} ${machine} tocsin ${process.pid} ${kind} -`;
  return utf8Within(`${head} \uFEFF${collapse(words)}`, MAX_BYTES);
}

export function syslogChannel(
  settings: SettingsOf<'syslog'>,
  { network }: ChannelContext,
): Channel {
  const { host, transport, port = transport === 'tls' ? 6514 : 514, facility } = settings;

  async function sendDatagram(line: Buffer, signal: AbortSignal): Promise<void> {
    const { address, family } = await lookup(host, { order: 'ipv4first' });
    const socket = createSocket(family === 6 ? 'udp6' : 'udp4').on('error', () => {});
    try {
      socket.connect(port, address);
      await once(socket, 'connect', { signal });
      const refused = once(socket, 'message');
      socket.send(line, (error) => error && socket.emit('error', error));
      await within(REFUSAL_MS.datagram, refused);
    } finally {
      socket.close();
    }
  }

  /** A connection for each, since a write to one that has died succeeds and is lost. */
  async function sendStream(line: Buffer, signal: AbortSignal): Promise<void> {
    const socket = await connectTo({ host, port, tls: transport === 'tls' }, network, signal);
    try {
      socket.resume();
      socket.end(Buffer.concat([Buffer.from(`${line.length} `), line]));
      await within(REFUSAL_MS.stream, once(socket, 'close', { signal }));
    } finally {
      socket.destroy();
    }
  }

  return {
    async send(notice, signal) {
      await (transport === 'udp' ? sendDatagram : sendStream)(syslogLine(notice, facility), signal);
      return undefined;
    },
  };
}
