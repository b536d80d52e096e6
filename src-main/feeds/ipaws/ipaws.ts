// FEMA's IPAWS EAS feed, and the state systems that imitate it.
import { z } from 'zod';
import type { HttpAnswer } from '../../net/http-client.ts';
import { attempt } from '../../system/attempt.ts';
import { decodeText } from '../../text/decode.ts';
import { Poller } from '../feed/poller.ts';
import type { NetworkContext, RunningSource } from '../source.ts';
import { CatchUp } from './catch-up.ts';
import type { IpawsSettings } from './settings.ts';

const MAX_REFUSAL_BYTES = 1024 * 1024;
const EXPIRED = z.object({ message: z.string().trim().endsWith('has already expired.') });

/** Any other 403 may be a gateway's, for an alert that is live. */
async function hasExpired(answer: HttpAnswer): Promise<boolean> {
  if (answer.status !== 403) return false;
  const body = decodeText(await answer.bytes(MAX_REFUSAL_BYTES));
  return EXPIRED.safeParse(attempt(() => JSON.parse(body))).success;
}

export function startIpaws(settings: IpawsSettings, context: NetworkContext): RunningSource {
  const url = new URL(settings.url);
  const pin = settings.pin ?? url.searchParams.get('pin');
  return new Poller(
    {
      url,
      pollSeconds: settings.pollSeconds,
      timeoutSeconds: settings.timeoutSeconds,
      query: pin ? { pin } : {},
      isGone: hasExpired,
      secondList: settings.catchUp ? new CatchUp(url, context) : undefined,
    },
    context,
  );
}
