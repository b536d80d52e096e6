// station.json. Each part of the station describes its own section.
import { z } from 'zod';
import { deviceSettings } from '../../../drivers/registry.ts';
import { audioSettings } from '../../audio/settings.ts';
import { complianceSettings } from '../../compliance/settings.ts';
import { deskSettings } from '../../desk/settings.ts';
import { easPlusSourcesSettings } from '../../feeds/easplus/settings.ts';
import { sourcesSettings } from '../../feeds/registry.ts';
import { archiveSettings } from '../../log/settings.ts';
import { monitorsSettings } from '../../monitors/settings.ts';
import { networkSettings } from '../../net/settings.ts';
import { groupSettings } from '../../notify/group/settings.ts';
import { monitoringSettings, notificationSettings } from '../../notify/settings.ts';
import { remoteSettings } from '../../people/remote-settings.ts';
import { coverageSettings, easPlusQueueSettings, forwardSettings } from '../../queue/settings.ts';
import { ruleSettings, stationSettings } from '../../translate/settings.ts';
import { checkDigitalOutputs } from './digital-outputs.ts';

const sections = z.strictObject({
  station: stationSettings.prefault({}),
  forward: forwardSettings,
  coverage: coverageSettings,
  desk: deskSettings.prefault({}),
  compliance: complianceSettings.prefault({}),
  archive: archiveSettings.prefault({}),
  remote: remoteSettings.prefault({}),
  notifications: notificationSettings,
  monitoring: monitoringSettings.prefault({}),
  group: groupSettings.prefault({}),
  rules: ruleSettings.prefault({}),
  easPlus: z
    .strictObject({ sources: easPlusSourcesSettings, ...easPlusQueueSettings.shape })
    .prefault({}),
  sources: sourcesSettings.prefault([{ type: 'folder' }]),
  monitors: monitorsSettings,
  network: networkSettings.prefault({}),
  audio: audioSettings.prefault({}),
  devices: z.array(deviceSettings).max(64).default([]),
});

export const settingsSchema = sections.superRefine(checkDigitalOutputs);

export type Settings = z.output<typeof settingsSchema>;
