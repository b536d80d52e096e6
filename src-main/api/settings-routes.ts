import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { listSerialPorts, ownNumberOf } from '../../drivers/kit/links/serial.ts';
import { DRIVERS } from '../../drivers/registry.ts';
import { listInputs, listOutputs } from '../audio/card/inventory.ts';
import { createRenderer } from '../audio/renderer.ts';
import { tryForwarding } from '../queue/trial.ts';
import { practiceSettings } from '../station/practice/practice.ts';
import {
  checkDraft,
  describeChanges,
  listChanges,
  readDraft,
  type SettingsDraft,
  saveDraft,
} from '../station/settings/file.ts';
import { formSchema } from '../station/settings/form-schema.ts';
import { copyPath } from '../station/settings/last-good.ts';
import { parseSettings, tidySettings, withTimeZone } from '../station/settings/load.ts';
import { policyOf, ruleContextFor } from '../station/settings/slices.ts';
import type { Station } from '../station/station.ts';
import { causeOf } from '../text/words.ts';
import { speechOnly } from '../translate/alert.ts';
import type { AudioPreview } from './desk-types.ts';
import { bytesIn, HttpError, nameIn } from './request.ts';
import type { SettingsView } from './types.ts';

const SIZE = { bodyLimit: 4 * 1024 * 1024 };

const draft = z.object({ value: z.unknown() });
const saving = draft.extend({ revision: z.string(), goLive: z.boolean().default(false) });
const trial = draft.extend({
  event: z.string().regex(/^\w{3,40}$/),
  originator: z.string().default('CIV'),
  location: z.string().regex(/^\d{2,7}$/, 'should be a location code'),
  mustCarry: z.boolean().default(false),
});
const sample = draft.extend({
  language: z.string().min(2).max(20),
  text: z.string().min(1).max(500),
});

export function settingsRoutes(app: FastifyInstance, station: Station): void {
  const file = station.settingsFile;

  /** With the file damaged or gone, the settings that the station runs on are the ones to edit. */
  function currentDraft(): SettingsDraft {
    return readDraft(station.configuration.standsInBecause ? copyPath(station.dataDir) : file);
  }

  async function save(value: unknown, by: string, lead = '') {
    const configuration = withTimeZone(checkDraft(value, file));
    saveDraft(value, file);
    const changes = describeChanges(station.configuration.settings, configuration.settings);
    const reason =
      changes.length > 0 ? `Changed: ${listChanges(changes)}.` : 'Saved with no change.';
    station.append({ kind: 'settings', by, reason: lead + reason });
    return { ...readDraft(file), applied: await station.reconfigure(configuration) };
  }

  app.get(
    '/api/settings',
    (): SettingsView => ({
      ...currentDraft(),
      ...(station.practice && { value: practiceSettings() }),
      schema: formSchema(),
      deviceTitles: Object.fromEntries([...DRIVERS].map(([type, { title }]) => [type, title])),
      testable: station.devices.testable,
    }),
  );

  app.get('/api/settings/hardware', async () => {
    const [outputs, inputs, ports] = await Promise.all([
      listOutputs().catch(() => []),
      listInputs().catch(() => []),
      listSerialPorts().catch(() => []),
    ]);
    return {
      outputs: [...new Set(['default', 'none', ...outputs])],
      inputs: [...new Set(['default', ...inputs])],
      ports: ports.map(({ path }) => path),
      adapters: ports.flatMap((port) => {
        const serialNumber = ownNumberOf(port, ports);
        return serialNumber === null ? [] : { serialNumber, path: port.path };
      }),
    };
  });

  app.put('/api/settings', SIZE, async (request) => {
    const { value, revision, goLive } = saving.parse(request.body);
    if (station.practice && !goLive)
      throw new HttpError(
        409,
        'Saving settings would make this a real station. Use the set-up guide.',
      );
    if (revision !== currentDraft().revision) {
      throw new HttpError(
        409,
        'Someone else has changed the settings since you opened them. Open them again.',
      );
    }
    return save(value, request.caller.name);
  });

  app.get('/api/settings/cross-check', () => station.crossCheck?.check() ?? []);

  app.post('/api/settings/cross-check', (request) => {
    const { trust } = z.object({ trust: z.enum(['file', 'copy']) }).parse(request.body);
    if (!station.crossCheck) throw new HttpError(409, 'A practice station has no settings.');
    const lead = `After the cross-check, the ${trust} was taken to be right. `;
    return save(station.crossCheck.valueIn(trust), request.caller.name, lead);
  });

  app.post('/api/settings/read', SIZE, (request) => {
    const value = parseSettings(bytesIn(request), 'That file');
    checkDraft(value, file);
    return { value: tidySettings(value) };
  });

  app.post('/api/settings/trial', SIZE, (request) => {
    const { value, ...alert } = trial.parse(request.body);
    const [tried, now] = [checkDraft(value, file), station.now()];
    return tryForwarding(alert, policyOf(tried), ruleContextFor(tried, now), now);
  });

  app.post('/api/settings/speak', SIZE, async (request): Promise<AudioPreview> => {
    const { value, language, text } = sample.parse(request.body);
    const { settings, baseDir } = checkDraft(value, file);
    const renderer = createRenderer({
      settings: settings.audio,
      baseDir,
      findRecording: () => Promise.reject(),
    });
    const { wav, notes } = await renderer
      .renderMessage(speechOnly(language, text))
      .finally(() => renderer.close());
    return { wav: Buffer.from(wav).toString('base64'), notes };
  });

  app.post('/api/devices/:name/test', async (request) => {
    const name = nameIn(request);
    const result = await station.devices.test(name).catch((error) => {
      throw new HttpError(409, causeOf(error));
    });
    station.append({
      kind: 'note',
      source: name,
      by: request.caller.name,
      reason: `The device was tested. ${result}`,
    });
    return { result };
  });
}
