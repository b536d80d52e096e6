import { createReceiver } from '../../src-main/same/receiver/receiver.ts';
import { RATE } from './channel.ts';

/** Every event that a new receiver reports for the audio. */
export function listen(samples, rate = RATE) {
  const receiver = createReceiver(rate);
  return [...receiver.push(samples), ...receiver.flush()];
}

export function headersIn(samples, rate = RATE) {
  return listen(samples, rate).filter((event) => event.type === 'header');
}

/** Headers as "quality text", and ends of messages as "eom". */
export function messagesIn(samples, rate = RATE) {
  return listen(samples, rate)
    .filter((event) => event.type === 'header' || event.type === 'eom')
    .map((event) => (event.type === 'eom' ? 'eom' : `${event.quality} ${event.text}`));
}

/** The text of the bursts that gave no header. */
export function unreadIn(samples, rate = RATE) {
  return listen(samples, rate).flatMap((event) => (event.type === 'unread' ? event.text : []));
}
