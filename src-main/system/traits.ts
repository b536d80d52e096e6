import type { ServiceManager } from './service-plan.ts';
import type { SoundCards } from './sound-cards.ts';
import type { Speech } from './speech.ts';

export interface System {
  readonly name: 'Linux' | 'macOS' | 'Windows';

  readonly service: ServiceManager;
  /** Called by the desktop app, so that it can stop the engine before the system does. */
  raiseShutdownPriority(): Promise<void>;

  /** A signal can be sent to a program together with all that it started. */
  readonly hasProcessGroups: boolean;
  /** Starts the name of a socket that is no file, and goes with its process. Null if there are none. */
  readonly socketPrefix: string | null;

  /** A serial port is a file, whose permissions can be read without opening it. */
  readonly hasPortFiles: boolean;
  /** A serial port that was hung up shows only by refusing questions about its settings. */
  readonly hidesHangUps: boolean;

  /** Whether a window can be opened by a program with this environment. */
  hasScreen(env: NodeJS.ProcessEnv): boolean;
  /** Starting at log-in takes an autostart file, since Electron cannot arrange it. */
  readonly hasAutostartFiles: boolean;

  /** The errors that mean that another program has a file open, and may soon let go. */
  readonly heldFileCodes: readonly string[];
  /** Its usual disk takes names that differ only in case for one. */
  readonly ignoresCase: boolean;
  /** Matches a name, without its folder, that no file may have. */
  readonly forbiddenName: RegExp;
  /** Its own voices. Null if it has none. */
  readonly speech: Speech | null;
  /** What the audio library is linked against, and Tocsin does not bring. */
  readonly audioNeeds: string;
  readonly soundCards: SoundCards;
  /** A serial port's path, spelt as the list of ports has it. */
  listedPortPath(path: string): string;
}
