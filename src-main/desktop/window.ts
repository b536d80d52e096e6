// One sandboxed window, on the page that a browser would load.
import { BrowserWindow, dialog, type MessageBoxOptions, session, shell } from 'electron';
import { resourcePath } from '../system/resources.ts';

const RELOAD_MS = 1000;
/** The microphone for a warning, the desk's own speaker, and copying a report. */
const PERMITTED = new Set(['media', 'speaker-selection', 'clipboard-sanitized-write']);

export const ICON = resourcePath('icons', 'icon.png');

export class ConsoleWindow {
  readonly #window: BrowserWindow;
  #address: string | null = null;

  constructor(onClose: () => void) {
    const window = new BrowserWindow({
      width: 1440,
      height: 900,
      icon: ICON,
      backgroundColor: '#0d1012',
      autoHideMenuBar: true,
      webPreferences: {
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        // A hidden window must still count down and chime.
        backgroundThrottling: false,
      },
    });
    this.#window = window;
    const permits = (permission: string, url: string) =>
      PERMITTED.has(permission) && this.#isConsole(url);
    session.defaultSession.setPermissionCheckHandler((_contents, permission, origin) =>
      permits(permission, origin),
    );
    session.defaultSession.setPermissionRequestHandler((_contents, permission, grant, details) => {
      const wantsCamera = 'mediaTypes' in details && details.mediaTypes?.includes('video');
      grant(permits(permission, details.requestingUrl) && !wantsCamera);
    });

    const page = window.webContents;
    page.setWindowOpenHandler(() => ({ action: 'deny' }));
    page.on('will-navigate', (event) => {
      if (this.#isConsole(event.url)) return;
      event.preventDefault();
      // The false-alert report.
      if (event.url.startsWith('mailto:')) void shell.openExternal(event.url);
    });
    page.on('render-process-gone', () => setTimeout(() => this.#load(), RELOAD_MS));
    window.on('unresponsive', () => page.forcefullyCrashRenderer());
    window.on('focus', () => window.flashFrame(false));
    window.on('close', (event) => {
      event.preventDefault();
      onClose();
    });
  }

  /** On Windows only a window hears of a log-off or a shutdown. */
  onSessionEnd(listener: () => void): void {
    this.#window.on('session-end', listener);
  }

  get address(): string | null {
    return this.#address;
  }

  open(address: string): void {
    this.#address = address;
    this.#load();
  }

  show(): void {
    if (this.#window.isMinimized()) this.#window.restore();
    this.#window.show();
  }

  /** It does not take the keyboard, or words typed elsewhere could press Send. */
  comeToFront(): void {
    if (this.#window.isFocused()) return;
    this.#window.showInactive();
    this.#window.moveTop();
    this.#window.flashFrame(true);
  }

  /** On macOS a box with no window of its own would block the app, which could start no engine. */
  async ask(options: MessageBoxOptions): Promise<number> {
    this.show();
    return (await dialog.showMessageBox(this.#window, options)).response;
  }

  minimize(): void {
    this.#window.minimize();
  }

  #isConsole(url: string): boolean {
    return this.#address !== null && URL.parse(url)?.origin === new URL(this.#address).origin;
  }

  #load(): void {
    const address = this.#address;
    if (address === null) return;
    this.#window.loadURL(address).catch(() => {
      setTimeout(() => address === this.#address && this.#load(), RELOAD_MS);
    });
  }
}
