// `translate --format easplus`, with the settings of the first EAS+ output.
import { encodeAlert } from '../easplus/encode.ts';
import { messageBytes } from '../easplus/frame.ts';
import type { Format } from './format.ts';

export const easPlusMessages: Format = async (verdict, { configuration }) => {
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
