// The standard's protocol translator: SCTE 18 sections in, home-network documents out.
import { collapse } from '../../../src-main/text/words.ts';
import type { DriverContext } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import type { LinkSettings } from '../../kit/links/settings.ts';
import { createSectionReader } from '../scte18/codec/packets.ts';
import { contentOfCable } from './codec/content.ts';
import { type Presentation, present } from './codec/presentation.ts';
import type { DocumentList } from './document-list.ts';

/** Sections repeat every second, and a log entry for each would bury the log. */
const NOTE_EVERY_MS = 60_000;
const MAX_NOTES = 20;

export function translateCable(
  settings: LinkSettings,
  presentation: Presentation,
  board: DocumentList,
  { report, capture, note, now }: Pick<DriverContext, 'report' | 'capture' | 'note' | 'now'>,
): Link {
  const read = createSectionReader();
  const noted = new Set<string>();
  let notedSince = now();
  let lastName: string | null = null;

  function noteOnce(reason: string): void {
    if (Math.abs(now() - notedSince) > NOTE_EVERY_MS) {
      noted.clear();
      notedSince = now();
    }
    if (noted.has(reason) || noted.size >= MAX_NOTES) return;
    noted.add(reason);
    note(reason);
  }

  return new Link(settings, {
    report,
    capture,
    loss: "The cable system's alerts will not reach the home network.",
    onData(bytes) {
      for (const reading of read(bytes)) {
        if (!reading.ok) noteOnce(reading.reason);
        if (!reading.ok || reading.alert.priority === 0) continue;
        const { eventId, startTime, event } = reading.alert;
        const name = `cable-${eventId}-${startTime}`;
        if (name === lastName || board.current.has(name)) continue;
        lastName = name;
        board.post(name, present(contentOfCable(reading.alert, now()), presentation));
        noteOnce(`SCTE 18 event ${eventId} (${collapse(event)}) was offered to the home network.`);
      }
    },
  });
}
