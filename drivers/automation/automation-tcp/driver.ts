import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import {
  commonDeviceSettings,
  tcpLinkSettings,
  tcpServerLinkSettings,
} from '../../kit/links/settings.ts';
import { LINE_ENDS, lineEndSetting } from '../../kit/template.ts';
import { breakSettings } from '../breaks.ts';
import { ChangeSender } from '../change-sender.ts';
import { isCommand, LOSS, messageSettings } from '../messages.ts';
import { simulateTcpHook } from './simulator.ts';

const settings = z.strictObject({
  type: z.literal('automation-tcp'),
  ...commonDeviceSettings,
  // Only a connection shows that automation is there: a serial port or UDP would hold alerts for nobody.
  link: z
    .discriminatedUnion('type', [tcpLinkSettings, tcpServerLinkSettings])
    .describe('How the device is connected.'),
  ...messageSettings({
    waiting: 'EAS WAITING {event} {seconds}',
    onAir: 'EAS ON-AIR {event}',
    ended: 'EAS ENDED',
    idle: 'EAS IDLE',
  }),
  lineEnd: lineEndSetting('crlf'),
  ...breakSettings,
});

export const tcpHook: Driver<typeof settings> = {
  title: 'Automation (lines of text over TCP)',
  settings,
  simulate: simulateTcpHook,
  start(options, context) {
    const end = LINE_ENDS[options.lineEnd];
    const changes = new ChangeSender(options, context, (messages) =>
      link.write(Buffer.from(messages.map((message) => message + end).join(''))),
    );
    const link: Link = new Link(options.link, {
      report: context.report,
      capture: context.capture,
      loss: LOSS,
      onOpen: () => changes.setAlive(true),
      onLine(line) {
        if (isCommand(line, options.breakCommand)) changes.breaks.take();
      },
      onClose: () => changes.setAlive(false),
    });
    return {
      apply: (state) => changes.apply(state),
      async stop() {
        await changes.stop();
        await link.close();
      },
    };
  },
};
