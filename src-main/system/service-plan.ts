// What it takes to have a station started at boot, as a value that can be printed or carried out.
import type { PlatformPath } from 'node:path';

/** In the data folder, where the system keeps no journal. */
export const ERRORS_FILE = 'service-errors.txt';

export interface ServiceOptions {
  /** Node, or Electron as Node, and Tocsin's command line. */
  readonly program: readonly string[];
  readonly dataDir: string;
  /** For `tocsin serve`, with `--data`. */
  readonly options: readonly string[];
  /** Null is the system's own account. */
  readonly user: string | null;
}

export type ServiceStep =
  | { readonly write: string; readonly content: string }
  | { readonly remove: string }
  | {
      readonly run: readonly string[];
      /** The exit statuses, besides 0, that say that there was nothing to do. */
      readonly allow?: readonly number[];
    };

export interface ServiceManager {
  readonly paths: PlatformPath;
  /** How to get the right to install, as a sentence. */
  readonly privilege: string;
  /** Unless told otherwise, as whoever installs it. Windows would need that user's password. */
  readonly runsAsInstaller: boolean;
  /** Why the service cannot run as this account; null if it can. */
  refusalOf?(user: string): string | null;
  install(order: ServiceOptions): ServiceStep[];
  readonly uninstall: readonly ServiceStep[];
  /** Where to read why the station did not start. */
  errorsAt(dataDir: string): string;
}
