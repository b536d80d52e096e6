// A station that sends a demonstration message when it is told to.
import { encodeAlert } from '../../../src-main/easplus/encode.ts';
import { messageBytes } from '../../../src-main/easplus/frame.ts';
import { capForHeader } from '../../../src-main/easplus/from-header.ts';
import { issuedField } from '../../../src-main/same/header.ts';
import { isLocationCode } from '../../../src-main/same/location.ts';
import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';

const STATION = 'SIMULATE';
const WORDS = [
  { language: 'en-US', text: 'This is a demonstration, not an alert.' },
  { language: 'es-US', text: 'Esto es una demostración, no una alerta.' },
];

export const simulateStation: Driver['simulate'] = (settings, say) => {
  const link = new Link(settings, {});
  return {
    help: 'send PSSCCC',
    command(line) {
      const place = /^send (\S+)$/i.exec(line.trim())?.[1] ?? '';
      if (!isLocationCode(place)) return false;
      const fields = { originator: 'EAS', event: 'DMO', duration: '0015', station: STATION };
      const header = { ...fields, locations: [place], issued: issuedField(Date.now()) };
      const cap = capForHeader(header, Date.now(), WORDS);
      const encoded = cap && encodeAlert(cap, { stationId: STATION });
      if (!encoded?.ok) return false;
      void link
        .write(Buffer.concat(encoded.messages.map(messageBytes)))
        .then((isSent) => say(isSent ? `Sent a demonstration for ${place}` : 'The link is down'));
      return true;
    },
    stop: () => link.close(),
  };
};
