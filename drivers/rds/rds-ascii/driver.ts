import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { fitCharacters } from '../../kit/charset.ts';
import { createLineReader } from '../../kit/lines.ts';
import { fill, LINE_ENDS, lineEndSetting, templateSetting } from '../../kit/template.ts';
import { startRds } from '../device.ts';
import { rdsSettings } from '../settings.ts';
import { simulateRdsAscii } from './simulator.ts';

const settings = z.strictObject({
  type: z.literal('rds-ascii'),
  ...rdsSettings,
  textCommand: templateSetting(['text'], 'TEXT={text}', 'The command that sets RadioText.'),
  programmeTypeCommand: templateSetting(['value'], 'PTY={value}', 'The command that sets PTY.'),
  trafficProgrammeCommand: templateSetting(['value'], 'TP={value}', 'The command that sets TP.'),
  trafficAnnouncementCommand: templateSetting(['value'], 'TA={value}', 'The command that sets TA.'),
  lineEnd: lineEndSetting('cr'),
});

export const rdsAscii: Driver<typeof settings> = {
  title: 'RDS encoder (ASCII commands)',
  settings,
  simulate: simulateRdsAscii,
  start(options, context) {
    const readLines = createLineReader();
    const command = (template: string, values: Record<string, string | number>) =>
      template ? [Buffer.from(fill(template, values) + LINE_ENDS[options.lineEnd])] : [];
    return startRds(options, context, {
      fit: (text) => fitCharacters(text, () => false),
      flagCommands: (flags) => [
        ...command(options.programmeTypeCommand, { value: flags.programmeType }),
        ...command(options.trafficProgrammeCommand, { value: Number(flags.trafficProgramme) }),
        ...command(options.trafficAnnouncementCommand, {
          value: Number(flags.trafficAnnouncement),
        }),
      ],
      textCommands: (text) => command(options.textCommand, { text }),
      // Makers word their answers differently, so any line shows only that the encoder is there.
      readAnswers: (bytes) => readLines(bytes).map(() => null),
    });
  },
};
