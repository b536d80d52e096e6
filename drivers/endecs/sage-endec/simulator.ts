import { isTestEvent } from '../../../src-main/same/events.ts';
import type { SameHeader } from '../../../src-main/same/header.ts';
import type { Driver } from '../../contract.ts';
import { encodeCg } from '../../displays/generic-cg/codec.ts';
import { Link } from '../../kit/links/link.ts';
import { createBurstReader, encodeEnd, encodeHeaders } from '../codec/bursts.ts';
import { encodeDecoder } from '../codec/decoder.ts';
import { encodeNews } from '../codec/news-feed.ts';
import { SimulatedUnit, UNIT_COMMANDS } from '../simulated-unit.ts';
import { FORMATS, type Format } from './codec.ts';

function encode(format: Format, isSent: boolean, header: SameHeader, text: string): Buffer | null {
  if (format === 'decoder') return encodeDecoder(isSent ? 'local' : 'match', header, text, 'ascii');
  if (format === 'news-feed')
    return encodeNews({ isSent, at: Date.now(), timeZone: 'local', header, text }, 'ascii');
  if (!isSent) return null;
  if (format === 'encoder') return encodeHeaders(header, '\r\n');
  const urgency = header.event.endsWith('A') ? 'watch' : 'warning';
  return encodeCg({ severity: isTestEvent(header.event) ? 'test' : urgency, text }, 'ascii');
}

export const simulateSage: Driver['simulate'] = (settings, say) => {
  let format: Format = 'decoder';
  const write = (bytes: Buffer | null) => void (bytes && link.write(bytes));
  const unit = new SimulatedUnit(
    {
      heard: (header, text) => write(encode(format, false, header, text)),
      sending: (header, text) => write(encode(format, true, header, text)),
      ended: () => write(format === 'encoder' ? encodeEnd('\r\n') : null),
    },
    say,
  );
  const reader = createBurstReader();
  const link = new Link(settings, {
    onOpen: () => say('Connected'),
    onData(bytes) {
      // Only an encoder port is written to. Its filters are taken to relay everything at once.
      for (const report of reader.read(bytes)) {
        format = 'encoder';
        if (report.type === 'sending' && report.header) unit.send(report.header, { open: true });
        else unit.end();
      }
    },
  });
  return {
    help: `format ${FORMATS.join('|')}, ${UNIT_COMMANDS}`,
    command(line) {
      const named = FORMATS.find((each) => line.toLowerCase() === `format ${each}`);
      format = named ?? format;
      return named !== undefined || unit.command(line);
    },
    stop() {
      unit.end();
      return link.close();
    },
  };
};
