import type { System } from './traits.ts';
import { windowsService } from './windows-service.ts';
import { windowsSoundCards } from './windows-sound-cards.ts';
import { windowsSpeech } from './windows-speech.ts';

export const windows: System = {
  name: 'Windows',

  service: windowsService,
  raiseShutdownPriority: async () => (await import('./win32.ts')).raiseShutdownPriority(),

  hasProcessGroups: false,
  socketPrefix: '\\\\?\\pipe\\',

  hasPortFiles: false,
  hidesHangUps: false,

  hasScreen: () => true,
  hasAutostartFiles: false,

  // What libuv makes of ERROR_SHARING_VIOLATION, ERROR_LOCK_VIOLATION and ERROR_ACCESS_DENIED.
  heldFileCodes: ['EBUSY', 'EPERM', 'EACCES'],
  ignoresCase: true,
  // A colon names a drive or a hidden stream, and COM1.mp3 a serial port.
  forbiddenName: /[<>:"|?*\p{Cc}]|[. ]$|^(con|prn|aux|nul|(com|lpt)[1-9¹²³]) *(\.|$)/iu,
  speech: windowsSpeech,
  audioNeeds: "Microsoft's Visual C++ Redistributable",
  soundCards: windowsSoundCards,
  // Other programs want "\\.\COM10" or "COM3:". serialport adds that prefix itself.
  listedPortPath: (path) =>
    path
      .trim()
      .replace(/^[\\/]{2}\.[\\/]|:$/g, '')
      .toUpperCase(),
};
