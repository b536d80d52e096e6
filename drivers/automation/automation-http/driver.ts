import { z } from 'zod';
import { causeOf } from '../../../src-main/text/words.ts';
import type { Driver } from '../../contract.ts';
import { commonDeviceSettings } from '../../kit/links/settings.ts';
import { StateSync } from '../../kit/state-sync.ts';
import { Breaks, breakSettings, type Status } from '../breaks.ts';
import { LOSS } from '../messages.ts';
import { post } from './post.ts';
import { simulateHttpHook } from './simulator.ts';

const WAITING_POST_MS = 500;
const USUAL_POST_MS = 10_000;
const RETRY_MS = 2000;

const settings = z.strictObject({
  type: z.literal('automation-http'),
  ...commonDeviceSettings,
  url: z
    .url({ protocol: /^https?$/ })
    .refine((url) => !/^[^/]*\/\/[^/]*@/.test(url), 'should hold no password: use "token"')
    .describe('Where the status is posted.'),
  token: z
    .string()
    .regex(/^[!-~]*$/, 'should be plain ASCII without spaces')
    .optional()
    .describe('Sent as a bearer token.'),
  ...breakSettings,
});

function bodyOf(station: string, status: Status): object {
  if (status.phase === 'idle') return { station, state: status.phase, alert: null };
  const { phase, id, event, eventName } = status;
  const deadline = status.deadline === null ? null : new Date(status.deadline).toISOString();
  return { station, state: phase, alert: { id, event, eventName, deadline } };
}

function isSameWait(told: Status, present: Status): boolean {
  return told.phase === 'waiting' && present.phase === 'waiting' && told.id === present.id;
}

export const httpHook: Driver<typeof settings> = {
  title: 'Automation (HTTP hook)',
  settings,
  simulate: simulateHttpHook,
  start(options, context) {
    const { report, station } = context;
    const { host } = new URL(options.url);
    const tap = context.capture(`http ${host}`);
    const breaks = new Breaks(context, options);
    let next: NodeJS.Timeout | undefined;
    let failure: string | null = null;
    let isStopped = false;

    const sync: StateSync<Status> = new StateSync<Status>(breaks.status, async (_known, status) => {
      clearTimeout(next);
      try {
        const isBreak = await post(options, bodyOf(station.id, status), tap);
        failure = null;
        report({ state: 'ok', message: `Posting to ${host}` });
        // An answer that comes late must not give its break to another alert.
        if (isBreak && !isStopped && isSameWait(status, breaks.status)) breaks.take();
      } catch (error) {
        failure = causeOf(error);
        tap.closed(failure);
        const message = `No link on ${host}: ${failure}. ${LOSS} Check the hook; Tocsin keeps trying.`;
        report({ state: 'fault', message });
      }
      breaks.setAlive(failure === null);
      const usual = status.phase === 'waiting' ? WAITING_POST_MS : USUAL_POST_MS;
      if (!isStopped) next = setTimeout(() => sync.forget(), failure ? RETRY_MS : usual);
      // The timer tries again, so a failure is not also retried at every change of state.
      return true;
    });
    report({ state: 'starting', message: `Opening ${host}` });
    sync.forget();

    return {
      apply(state) {
        if (isStopped) return;
        breaks.apply(state);
        sync.want(breaks.status);
      },
      async test() {
        sync.forget();
        await sync.settled();
        if (failure) throw new Error(`Its link is down: ${failure}.`);
        return 'The hook has taken the present status.';
      },
      async stop() {
        isStopped = true;
        clearTimeout(next);
        sync.want({ phase: 'idle' });
        await sync.settled();
      },
    };
  },
};
