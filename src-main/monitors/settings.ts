// The `monitors` section of station.json.
import { z } from 'zod';
import { cardInput, commandInput } from '../audio/input-settings.ts';
import { webAddress } from '../net/settings.ts';

const MAX_MONITORS = 8;

const common = {
  name: z
    .string()
    .min(1)
    .max(40)
    .optional()
    .describe('What the panel and the log call it. Without one it is "Monitor 1", and so on.'),
  role: z
    .enum(['source', 'own-air'])
    .default('source')
    .describe(
      'An own-air monitor listens to this station, to prove that each alert left the transmitter. Nothing is relayed from it.',
    ),
  silenceSeconds: z
    .number()
    .min(0)
    .max(86_400)
    .default(120)
    .describe('Silence for this long is a fault. 0 is for a receiver that mutes between alerts.'),
  silenceDb: z
    .number()
    .min(-90)
    .max(-20)
    .default(-50)
    .describe('Audio below this level, in dBFS, counts as silence.'),
  clippingAlarm: z
    .boolean()
    .default(true)
    .describe('Warn when the audio keeps hitting full scale.'),
  lostSeconds: z
    .number()
    .min(1)
    .max(86_400)
    .default(10)
    .describe('An input that delivers nothing for this long is lost, and is opened again.'),
};

const card = cardInput.extend(common);

const stream = z.strictObject({
  type: z.literal('stream'),
  url: webAddress.describe(
    'An MP3 or WAV stream, or its .m3u or .pls list, with a user and password if it needs them.',
  ),
  ...common,
});

const command = commandInput(
  'The rate of its signed 16-bit mono samples. A WAV header, if it sends one, wins.',
).extend(common);

const monitor = z.discriminatedUnion('type', [card, stream, command]);

export type MonitorSettings = z.output<typeof monitor>;

export function monitorName({ name }: MonitorSettings, index: number): string {
  return name ?? `Monitor ${index + 1}`;
}

export function ownAirNames(monitors: readonly MonitorSettings[]): string[] {
  return monitors.map(monitorName).filter((_name, index) => monitors[index]?.role === 'own-air');
}

export const monitorsSettings = z
  .array(monitor)
  .max(MAX_MONITORS)
  .superRefine((list, context) => {
    const names = list.map(monitorName);
    for (const [index, name] of names.entries()) {
      const twin = names.indexOf(name);
      if (twin === index) continue;
      const message = `should differ from monitors[${twin}] in its name`;
      context.addIssue({ code: 'custom', path: [index], message });
    }
  })
  .default([])
  .describe('The other stations that this one listens to, and its own signal.');
