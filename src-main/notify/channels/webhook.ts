import { createHmac } from 'node:crypto';
import { NetFailure, statusFailure } from '../../net/failure.ts';
import { HttpClient } from '../../net/http-client.ts';
import type { Notice } from '../notice.ts';
import type { SettingsOf } from '../settings.ts';
import type { Channel, ChannelContext } from './channel.ts';

const SILENCE_MS = 15_000;
/** These say that the body is at fault, not the address or the server. */
const REFUSALS = [400, 413, 422];

/** An alert's words must not become a link or call everyone in the room. */
function chatBody({ text }: Notice) {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return { text: escaped.replace(/@(?=all\b|channel\b|everyone\b|here\b)/gi, '@\u200b') };
}

export function webhookChannel(settings: SettingsOf<'webhook'>, context: ChannelContext): Channel {
  const { token, signingSecret } = settings;
  const url = new URL(settings.url);
  const client = new HttpClient(context.network);
  return {
    async send(notice, signal) {
      const body = JSON.stringify(settings.body === 'chat' ? chatBody(notice) : notice);
      const digest =
        signingSecret && createHmac('sha256', signingSecret).update(body).digest('hex');
      const headers = {
        'content-type': 'application/json',
        'idempotency-key': notice.id,
        ...(token && { authorization: `Bearer ${token}` }),
        ...(digest && { 'x-tocsin-signature': `sha256=${digest}` }),
      };
      const limits = { silenceMs: SILENCE_MS, totalMs: null, signal };
      const answer = await client.request({ url, home: url, headers, body, ...limits });
      answer.close();
      if (answer.status < 300) return undefined;
      const failure = statusFailure(answer);
      if (!REFUSALS.includes(answer.status)) throw failure;
      throw new NetFailure(failure.message, { isFinal: true });
    },
    close: () => client.close(),
  };
}
