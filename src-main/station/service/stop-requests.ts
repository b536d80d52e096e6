// Every way of asking a station to stop. Between Tocsin's own processes it is a message, since on
// Windows a signal from another process ends it outright, with a header left open.
import { STOP_SIGNALS } from '../../system/signals.ts';

/** As the log tells them. */
const CAUSES = {
  SIGTERM: 'It was asked to end (SIGTERM).',
  SIGINT: 'Ctrl-C was pressed (SIGINT).',
  SIGHUP: 'Its terminal was closed (SIGHUP).',
  SIGQUIT: 'It was asked to quit (SIGQUIT).',
  SIGBREAK: 'Ctrl-Break was pressed.',
  command: '"tocsin stop" was run.',
  quit: 'The desktop app was quit.',
  session: 'The computer was shut down, or its user logged off.',
  service: 'The service was stopped, or the computer was shut down.',
} as const;

export type StopCause = keyof typeof CAUSES;

export function stopMessage(cause: StopCause): string {
  return `stop ${cause}`;
}

export interface StopRequests {
  /** Resolves at the first request, to its cause as a sentence, or nothing if it gave none. */
  readonly first: Promise<string>;
  /** Takes a message from another process. */
  hear(message: unknown): void;
}

/** The handlers stay on, so that a second signal cannot cut off the end-of-message. */
export function listenForStop(): StopRequests {
  const { promise: first, resolve } = Promise.withResolvers<string>();
  function hear(message: unknown): void {
    const [verb, cause] = String(message).split(' ');
    if (verb === 'stop') resolve(Object.entries(CAUSES).find(([key]) => key === cause)?.[1] ?? '');
  }
  for (const signal of STOP_SIGNALS) process.on(signal, () => hear(stopMessage(signal)));
  process.on('message', hear);
  process.channel?.unref();
  return { first, hear };
}
