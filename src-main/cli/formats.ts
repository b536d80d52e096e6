// The other forms in which `translate --format` prints a message, each with the settings of the
// first device that sends it.
import { crc32 } from 'node:zlib';
import { cableAlertOf } from '../../drivers/cable/scte18/codec/from-alert.ts';
import { createPacketizer, PIDS } from '../../drivers/cable/scte18/codec/packets.ts';
import { plantSettings } from '../../drivers/cable/scte18/codec/plant.ts';
import { encodeSection } from '../../drivers/cable/scte18/codec/section.ts';
import { contentOf } from '../../drivers/cable/scte162/codec/content.ts';
import { present, presentationSettings } from '../../drivers/cable/scte162/codec/presentation.ts';
import { writeHomeAlert } from '../../drivers/cable/scte162/codec/write.ts';
import { deviceAlert } from '../devices/state.ts';
import { encodeAlert } from '../easplus/encode.ts';
import { messageBytes } from '../easplus/frame.ts';
import { answerDocument, answerTo } from '../feeds/acks/answers.ts';
import { duplicateKey } from '../same/header.ts';
import type { Configuration } from '../station/settings/load.ts';
import type { Verdict } from '../translate/verdict.ts';

interface Formatting {
  readonly configuration: Configuration;
  /** The time that the message was judged at. */
  readonly now: number;
}

/** Null for a message that has no such form, as one that was not accepted may not. */
export type Format = (
  verdict: Verdict,
  formatting: Formatting,
) => Promise<string | Uint8Array | null>;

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

const scte18Section: Format = async (verdict, formatting) => sectionOf(verdict, formatting);

/** Nothing is being served, so there is no audio to refer to. */
const scte162Document: Format = async (verdict, { configuration }) => {
  if (verdict.result !== 'accepted') return null;
  const presentation =
    configuration.settings.devices.find((device) => device.type === 'scte162') ??
    presentationSettings.parse({});
  const content = contentOf(deviceAlert({ id: 0, alert: verdict.alert }), () => null);
  return writeHomeAlert(present(content, presentation));
};

/** One stream for all the messages of a run, so that its continuity count is unbroken. */
function scte18Packets(): Format {
  let packetize: ReturnType<typeof createPacketizer> | undefined;
  return async (verdict, formatting) => {
    packetize ??= createPacketizer(PIDS[headEndOf(formatting)?.band ?? 'in-band']);
    const section = sectionOf(verdict, formatting);
    return section && Buffer.concat(packetize(section));
  };
}

const easPlusMessages: Format = async (verdict, { configuration }) => {
  if (verdict.result !== 'accepted' || !verdict.message) return null;
  const { station, devices } = configuration.settings;
  const encoded = encodeAlert(verdict.message, {
    stationId: station.id,
    languages: station.languages,
    split: devices.find((device) => device.type === 'easplus')?.split,
  });
  if (encoded.ok) return Buffer.concat(encoded.messages.map(messageBytes));
  console.error(`It has no EAS+ form. ${encoded.reason}`);
  return null;
};

export const FORMATS: ReadonlyMap<string, Format> = new Map<string, Format>([
  [
    'ack',
    async (verdict, { configuration, now }) =>
      answerDocument([answerTo(verdict)], configuration.settings.station.id, now),
  ],
  ['scte18', scte18Section],
  ['scte18-packets', scte18Packets()],
  ['scte162', scte162Document],
  ['easplus', easPlusMessages],
]);
