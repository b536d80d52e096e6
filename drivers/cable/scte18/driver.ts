import { z } from 'zod';
import type { AiringAlert, Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { commonDeviceSettings, linkSettings } from '../../kit/links/settings.ts';
import { Carousel } from './codec/carousel.ts';
import { cableAlertOf } from './codec/from-alert.ts';
import { createPacketizer, PIDS } from './codec/packets.ts';
import { plantSettings } from './codec/plant.ts';
import { type CableAlert, encodeSection } from './codec/section.ts';
import { simulateBox } from './simulator.ts';

/** As many as fit an Ethernet frame. */
const PACKETS_A_DATAGRAM = 7;

const settings = z.strictObject({
  type: z.literal('scte18'),
  ...commonDeviceSettings,
  link: linkSettings,
  band: z
    .enum(['in-band', 'out-of-band'])
    .default('in-band')
    .describe('In band is PID 1FFB, and out of band is 1FFC.'),
  repeatMs: z.int().min(200).max(10_000).default(1000).describe('How often the section is sent.'),
  ...plantSettings.shape,
});

/** Beside an ENDEC the words can come after the header. */
function nameOf(onAir: AiringAlert | null): string | null {
  if (!onAir?.header || onAir.stopping) return null;
  return JSON.stringify([onAir.id, onAir.startedAt, onAir.texts]);
}

export const scte18: Driver<typeof settings> = {
  title: 'Cable head end (SCTE 18)',
  settings,
  simulate: simulateBox,

  start(options, { report, capture, now }) {
    const carousel = new Carousel(Math.floor(now() / 1000));
    const packetize = createPacketizer(PIDS[options.band]);
    let airing: string | null = null;

    async function send(alert: CableAlert | null): Promise<boolean> {
      if (!alert || !link.isOpen) return false;
      const packets = packetize(encodeSection(alert));
      const writes: Promise<boolean>[] = [];
      while (packets.length > 0)
        writes.push(link.write(Buffer.concat(packets.splice(0, PACKETS_A_DATAGRAM))));
      return (await Promise.all(writes)).every(Boolean);
    }

    const sendDue = () => send(carousel.due(performance.now()));

    function prime(): Promise<boolean> {
      const sent = send(carousel.prime());
      carousel.renew(performance.now());
      void sendDue();
      return sent;
    }

    function follow(onAir: AiringAlert | null): Promise<boolean> | null {
      const name = nameOf(onAir);
      if (name === airing) return null;
      airing = name;
      if (name && onAir?.header) {
        const alert = cableAlertOf({ ...onAir, header: onAir.header }, options, 0);
        carousel.begin(alert, performance.now());
      } else {
        carousel.end(performance.now());
      }
      return sendDue();
    }

    const link = new Link(options.link, {
      report,
      capture,
      loss: 'Set-top boxes will not be told of alerts.',
      onOpen: () => void prime(),
    });
    const repeats = setInterval(sendDue, options.repeatMs);

    return {
      apply: ({ onAir }) => void follow(onAir),
      async test() {
        if (!(await prime())) throw new Error('Its link is down.');
        return 'A section of priority 0 was written to the link. Boxes ignore it, so only an analyser can show that it arrived.';
      },
      async stop() {
        clearInterval(repeats);
        await follow(null);
        await link.close();
      },
    };
  },
};
