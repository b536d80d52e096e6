// A home device that has subscribed, with a viewer whose choices can be typed.
import { isLocationCode } from '../../../src-main/same/location.ts';
import type { Driver } from '../../contract.ts';
import { followEvents } from '../../kit/event-streams.ts';
import { readHomeAlert } from './codec/read.ts';
import { HomeReceiver } from './codec/receiver.ts';

export const simulateHomeDevice: Driver['simulate'] = (settings, say) => {
  if (settings.type !== 'tcp') {
    say("A home device connects to the listener: give the listener's port with --connect.");
    return { async stop() {} };
  }
  const receiver = new HomeReceiver();
  const link = followEvents(settings, (xml) => {
    const reading = readHomeAlert(Buffer.from(xml));
    say(reading.ok ? receiver.receive(reading.alert, Date.now()) : reading.reason);
  });
  return {
    help: 'language es, place 040109, watch URL, normal on, normal off',
    command(line) {
      const [word, value = ''] = line.split(/\s+/);
      const { viewer } = receiver;
      if (word === 'language' && value) viewer.language = value;
      else if (word === 'place' && isLocationCode(value)) viewer.place = value;
      else if (word === 'watch') viewer.channel = value;
      else if (word === 'normal' && /^(on|off)$/.test(value)) viewer.wantsNormal = value === 'on';
      else return false;
      return true;
    },
    stop: () => link.close(),
  };
};
