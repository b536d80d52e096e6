// `translate --format` for cable and the home network, with the settings of the first such device.
import { crc32 } from 'node:zlib';
import { cableAlertOf } from '../../drivers/cable/scte18/codec/from-alert.ts';
import { createPacketizer, PIDS } from '../../drivers/cable/scte18/codec/packets.ts';
import { plantSettings } from '../../drivers/cable/scte18/codec/plant.ts';
import { encodeSection } from '../../drivers/cable/scte18/codec/section.ts';
import { contentOf } from '../../drivers/cable/scte162/codec/content.ts';
import { present, presentationSettings } from '../../drivers/cable/scte162/codec/presentation.ts';
import { writeHomeAlert } from '../../drivers/cable/scte162/codec/write.ts';
import { deviceAlert } from '../devices/state.ts';
import { duplicateKey } from '../same/header.ts';
import type { Verdict } from '../translate/verdict.ts';
import type { Format, Formatting } from './format.ts';

function headEndOf({ configuration }: Formatting) {
  return configuration.settings.devices.find((device) => device.type === 'scte18');
}

function sectionOf(verdict: Verdict, formatting: Formatting): Buffer | null {
  if (verdict.result !== 'accepted' || !verdict.alert.header) return null;
  const { header } = verdict.alert;
  const alert = { ...deviceAlert({ id: 0, alert: verdict.alert }), header };
  const plant = headEndOf(formatting) ?? plantSettings.parse({});
  return encodeSection(cableAlertOf(alert, plant, crc32(duplicateKey(header)) & 0xffff));
}

export const scte18Section: Format = async (verdict, formatting) => sectionOf(verdict, formatting);

/** Nothing is being served, so there is no audio to refer to. */
export const scte162Document: Format = async (verdict, { configuration }) => {
  if (verdict.result !== 'accepted') return null;
  const presentation =
    configuration.settings.devices.find((device) => device.type === 'scte162') ??
    presentationSettings.parse({});
  const substance = contentOf(deviceAlert({ id: 0, alert: verdict.alert }), () => null);
  return writeHomeAlert(present(substance, presentation));
};

/** One stream for all the messages of a run, so that its continuity count is unbroken. */
export function scte18Packets(): Format {
  let packetize: ReturnType<typeof createPacketizer> | undefined;
  return async (verdict, formatting) => {
    packetize ??= createPacketizer(PIDS[headEndOf(formatting)?.band ?? 'in-band']);
    const section = sectionOf(verdict, formatting);
    return section && Buffer.concat(packetize(section));
  };
}
