// station.json. Each part of the station describes its own section.
import { z } from 'zod';
import { deviceSettings } from '../../drivers/registry.ts';
import { coverageMap } from '../air/coverage.ts';
import { forwardRule } from '../air/forwarding.ts';
import { remoteSettings } from '../api/remote-settings.ts';
import { checkDigitalOutputs } from '../audio/digital-settings.ts';
import { audioSettings } from '../audio/settings.ts';
import { complianceSettings } from '../compliance/settings.ts';
import { deskSettings } from '../desk/settings.ts';
import { groupSettings } from '../group/settings.ts';
import { archiveSettings } from '../log/settings.ts';
import { monitoringSettings, notificationSettings } from '../notify/settings.ts';
import { easPlusSettings } from '../sources/easplus/section.ts';
import { monitorsSettings } from '../sources/monitors/settings.ts';
import { networkSettings } from '../sources/net/settings.ts';
import { describeSource, sourceSettings } from '../sources/registry.ts';
import { stationSettings } from './station.ts';

const sources = z.array(sourceSettings).superRefine((list, context) => {
  const described = list.map(describeSource);
  for (const [index, { name, key }] of described.entries()) {
    const twin = described.findIndex((other) => other.name === name || other.key === key);
    if (twin === index) continue;
    const message = `should differ from sources[${twin}] in its name and in what it reads`;
    context.addIssue({ code: 'custom', path: [index], message });
  }
});

const sections = z.strictObject({
  station: stationSettings.prefault({}),
  forward: z
    .array(forwardRule)
    .prefault([
      { events: ['RWT', 'DMO'], mode: 'log' },
      { events: ['*'], mode: 'manual' },
    ])
    .describe('What to do with each event. The first rule that matches decides.'),
  coverage: z
    .array(coverageMap)
    .max(24)
    .default([])
    .describe(
      'Where the station is heard. An alert whose polygon lies wholly outside is only logged.',
    ),
  desk: deskSettings.prefault({}),
  compliance: complianceSettings.prefault({}),
  archive: archiveSettings.prefault({}),
  remote: remoteSettings.prefault({}),
  notifications: notificationSettings,
  monitoring: monitoringSettings.prefault({}),
  group: groupSettings.prefault({}),
  rules: z
    .strictObject({
      airCancels: z
        .boolean()
        .default(false)
        .describe('Air a Cancel that carries SAME codes, as the ECIG draft had it.'),
      mustCarry: z
        .boolean()
        .default(false)
        .describe("Air a governor's must-carry message whatever the forwarding rules say."),
    })
    .prefault({}),
  easPlus: easPlusSettings.prefault({}),
  sources: sources.prefault([{ type: 'folder' }]),
  monitors: monitorsSettings,
  network: networkSettings.prefault({}),
  audio: audioSettings.prefault({}),
  devices: z.array(deviceSettings).max(64).default([]),
});

export const settingsSchema = sections.superRefine(checkDigitalOutputs);

export type Settings = z.output<typeof settingsSchema>;
