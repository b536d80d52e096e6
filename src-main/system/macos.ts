import { launchd } from './launchd.ts';
import { macosSoundCards } from './macos-sound-cards.ts';
import { macosSpeech } from './macos-speech.ts';
import type { System } from './traits.ts';

export const macos: System = {
  name: 'macOS',

  service: launchd,
  raiseShutdownPriority: async () => {},

  hasProcessGroups: true,
  socketPrefix: null,

  hasPortFiles: true,
  hidesHangUps: false,

  hasScreen: () => true,
  hasAutostartFiles: false,

  // From a Windows share.
  heldFileCodes: ['EBUSY'],
  ignoresCase: true,
  forbiddenName: /\0/,
  speech: macosSpeech,
  audioNeeds: 'Core Audio',
  soundCards: macosSoundCards,
  // Each port is both /dev/cu.NAME and /dev/tty.NAME.
  listedPortPath: (path) => path.replace(/^\/dev\/cu\./, '/dev/tty.'),
};
