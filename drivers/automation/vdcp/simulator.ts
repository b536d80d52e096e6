import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { COMMAND, createMessageReader, encodeMessage, idFor, PORT_STATE } from './codec.ts';

const POLL_MS = 250;
const CLIP = idFor({ head: COMMAND.cue }, 'EAS');

/** A controller that watches for the clip EAS. The user types "go" to cue and play it. */
export const simulateVdcp: Driver['simulate'] = (settings, say) => {
  const read = createMessageReader();
  const known = new Map<number, string>();
  const send = (head: number, data: number[] = []) =>
    void link.write(encodeMessage({ head, data }));

  function describe(command: number, [first, second]: readonly number[]): string | undefined {
    if (command === COMMAND.idRequest) return `Clip EAS is ${first ? 'there' : 'missing'}`;
    if (command !== COMMAND.portStatus) return undefined;
    const state = Object.entries(PORT_STATE).find(([, bit]) => bit === second)?.[0];
    return `Port is ${state ?? 'in an unknown state'}`;
  }

  const link = new Link(settings, {
    onOpen() {
      send(COMMAND.openPort, [1, 0]);
      send(COMMAND.selectPort, [1]);
    },
    onData(bytes) {
      for (const answer of read(bytes)) {
        const command = (answer?.head ?? 0) & 0x707f;
        const line = describe(command, answer?.data ?? []);
        if (!line || known.get(command) === line) continue;
        known.set(command, line);
        say(line);
      }
    },
  });
  const polling = setInterval(() => {
    send(COMMAND.idRequest, CLIP);
    send(COMMAND.portStatus, [1]);
  }, POLL_MS);

  return {
    command(line) {
      if (!/^go$/i.test(line)) return false;
      send(COMMAND.cue, CLIP);
      send(COMMAND.play);
      return true;
    },
    stop() {
      clearInterval(polling);
      return link.close();
    },
  };
};
