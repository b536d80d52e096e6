// A set-top box.
import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { createSectionReader } from './codec/packets.ts';
import type { CableAlert } from './codec/section.ts';

const MAXIMUM_PRIORITY = 12;

function response(alert: CableAlert, showing: number | null): string {
  const { event, eventId, priority, secondsRemaining, detailsChannel, texts } = alert;
  if (priority === 0) return 'Discards a section of priority 0';
  if (eventId === showing) return `${event} has ${secondsRemaining} s left`;
  const words = texts.map(({ language, text }) => `[${language}] ${text}`).join(' ');
  const tunes =
    priority >= MAXIMUM_PRIORITY ? `, on ${detailsChannel.major}.${detailsChannel.minor}` : '';
  return `Shows ${event} at priority ${priority} for ${secondsRemaining} s${tunes}: ${words}`;
}

export const simulateBox: Driver['simulate'] = (settings, say) => {
  const read = createSectionReader();
  let sequence: number | null = null;
  let showing: number | null = null;
  const link = new Link(settings, {
    onData(bytes) {
      for (const reading of read(bytes)) {
        if (!reading.ok) say(reading.reason);
        if (!reading.ok || reading.alert.sequence === sequence) continue;
        const { alert } = reading;
        say(response(alert, showing));
        sequence = alert.sequence;
        if (alert.priority > 0) showing = alert.eventId;
      }
    },
  });
  return { stop: () => link.close() };
};
