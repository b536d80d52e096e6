import { once } from 'node:events';
import { connect } from 'node:net';
import { createTransport } from 'nodemailer';
import { MEGABYTE } from '../../cap/limits.ts';
import { NetFailure } from '../../net/failure.ts';
import type { Notice } from '../notice.ts';
import type { SettingsOf } from '../settings.ts';
import type { Channel, ChannelContext } from './channel.ts';

const PORTS = { starttls: 587, tls: 465, none: 25 };
/** Mail servers commonly take 10 MB, and base64 adds a third. */
const MAX_COPY_BYTES = 5 * MEGABYTE;

interface SmtpError {
  readonly code?: string | undefined;
  readonly responseCode?: number | undefined;
  readonly recipient?: string | undefined;
}

function isForGood({ responseCode = 0 }: SmtpError): boolean {
  return responseCode >= 500;
}

function attachmentsOf({ quality }: Notice, { original }: ChannelContext) {
  const copy = quality?.original ? original(quality.original) : undefined;
  const files = {
    'ack.xml': quality?.ack,
    'original.xml': copy && copy.length <= MAX_COPY_BYTES ? copy : undefined,
  };
  return Object.entries(files).flatMap(([filename, content]) =>
    content ? { filename, content, contentType: 'application/cap+xml' } : [],
  );
}

export function emailChannel(settings: SettingsOf<'email'>, context: ChannelContext): Channel {
  const { host, security, port = PORTS[security], user, password, from, to } = settings;
  /** Those who were put off, as greylisting does, while the others had the notice. */
  let owed: { id: string; to: string[] } | null = null;

  async function post(notice: Notice, signal: AbortSignal) {
    // Our own socket, so that shutting down need not wait for a server that hangs.
    const connection = connect({ host, port, signal }).on('error', () => {});
    await once(connection, 'connect');
    const transport = createTransport({
      host,
      port,
      connection,
      secure: security === 'tls',
      requireTLS: security === 'starttls',
      ignoreTLS: security === 'none',
      tls: { ca: context.network.authorities },
      auth: user === undefined ? undefined : { user, pass: password ?? '' },
      disableFileAccess: true,
      disableUrlAccess: true,
    });
    return transport.sendMail({
      from,
      to,
      envelope: { from, to: owed?.id === notice.id ? owed.to : to },
      subject: notice.title,
      text: notice.text,
      date: new Date(notice.at),
      messageId: `<${notice.id}@${from.split('@')[1]}>`,
      headers: { 'Auto-Submitted': 'auto-generated', 'X-Tocsin-About': notice.about },
      attachments: attachmentsOf(notice, context),
    });
  }

  return {
    async send(notice, signal) {
      const sent = await post(notice, signal).catch((error: Error & SmtpError) => {
        const isOurs = error.code === 'EMESSAGE' || owed?.id === notice.id;
        throw isOurs && isForGood(error) ? new NetFailure(error.message, { isFinal: true }) : error;
      });
      const refusals: readonly SmtpError[] = sent.rejectedErrors ?? [];
      const later = refusals.flatMap((each) => (isForGood(each) ? [] : (each.recipient ?? [])));
      owed = later.length > 0 ? { id: notice.id, to: later } : null;
      if (owed) throw new NetFailure(`the server put off mail to ${later.join(', ')}`);
      if (refusals.length === 0) return undefined;
      return `The server refuses mail to ${refusals.map(({ recipient }) => recipient).join(', ')}. The others have it. Check the address.`;
    },
  };
}
