import { linuxSoundCards } from './linux-sound-cards.ts';
import { systemd } from './systemd.ts';
import type { System } from './traits.ts';

export const linux: System = {
  name: 'Linux',

  service: systemd,
  raiseShutdownPriority: async () => {},

  hasProcessGroups: true,
  socketPrefix: '\0',

  hasPortFiles: true,
  hidesHangUps: true,

  hasScreen: (env) => Boolean(env.DISPLAY || env.WAYLAND_DISPLAY),
  hasAutostartFiles: true,

  // From a Windows share.
  heldFileCodes: ['EBUSY'],
  ignoresCase: false,
  forbiddenName: /\0/,
  speech: null,
  audioNeeds: "ALSA's library (libasound2)",
  soundCards: linuxSoundCards('/'),
  listedPortPath: (path) => path,
};
