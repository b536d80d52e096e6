// The Electron shell. Installed, it runs the station; under `tocsin serve`, it only shows it.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, Menu, Notification, nativeImage, powerSaveBlocker, Tray } from 'electron';
import { flagsOf, type StationOptions } from '../station/service/station-options.ts';
import { type StopCause, stopMessage } from '../station/service/stop-requests.ts';
import { Supervisor } from '../station/service/supervisor.ts';
import { DATA_DIR } from '../system/resources.ts';
import { t } from './i18n.ts';
import { setStartAtLogIn, startsAtLogIn } from './log-in.ts';
import { onSessionEnd } from './session-end.ts';
import { type Condition, watchStation } from './watch.ts';
import { ConsoleWindow, ICON } from './window.ts';

const givenAddress = process.env.TOCSIN_CONSOLE;

/** Those of `tocsin serve`, picked out from among Chromium's. */
function stationOptions(): StationOptions {
  const text = { type: 'string' } as const;
  const options = { data: text, config: text, port: text };
  const { values } = parseArgs({ args: process.argv.slice(1), options, strict: false });
  const [data = DATA_DIR, config, port] = [values.data, values.config, values.port].map((value) =>
    typeof value === 'string' ? value : undefined,
  );
  return { data: resolve(data), config: config && resolve(config), port };
}

/** The usual data folder is left out, so that an entry made without `--data` is still known. */
function logInArgs(): string[] {
  return flagsOf(stationOptions()).filter((flag) => flag !== `--data=${DATA_DIR}`);
}

function hostEngine(window: ConsoleWindow): Supervisor {
  let lastFailure: string | null = null;
  return new Supervisor({
    keeper: 'app',
    station: stationOptions(),
    onAddress(address) {
      lastFailure = null;
      window.open(address);
    },
    onFailure(detail) {
      if (detail === lastFailure) return;
      lastFailure = detail;
      void window.ask({
        type: 'error',
        message: t('The station did not start. No alert can air.'),
        detail,
      });
    },
  });
}

function showTray(window: ConsoleWindow): Tray {
  const tray = new Tray(nativeImage.createFromPath(ICON).resize({ width: 22 }));
  tray.on('click', () => window.show());
  tray.setContextMenu(
    Menu.buildFromTemplate([
      { label: t('Show the console'), click: () => window.show() },
      {
        label: t('Start at log-in'),
        type: 'checkbox',
        visible: !givenAddress,
        checked: startsAtLogIn(logInArgs()),
        click: ({ checked }) => setStartAtLogIn(checked, logInArgs()),
      },
      { type: 'separator' },
      { label: t('Quit'), click: () => app.quit() },
    ]),
  );
  return tray;
}

function run(): void {
  const labels: Readonly<Record<Condition, string>> = {
    ready: t('Ready'),
    check: t('Check'),
    waiting: t('Alert waiting'),
    'on-air': t('On air'),
    fault: t('Fault'),
    lost: t('No contact with the station'),
  };
  // Not hidden: some Linux desktops have no tray to bring it back from.
  const window: ConsoleWindow = new ConsoleWindow(() => window.minimize());
  const tray = showTray(window);
  const engine = givenAddress ? null : hostEngine(window);
  if (givenAddress) window.open(givenAddress);
  powerSaveBlocker.start('prevent-display-sleep');

  let condition: Condition = 'lost';
  const watch = watchStation(
    () => window.address,
    (now, news) => {
      condition = now;
      tray.setToolTip(`Tocsin: ${labels[now]}`);
      for (const { kind, text } of news) {
        // Silent, since the system's sounds may go to the card that is on air.
        const notice = new Notification({ title: labels[kind], body: text, silent: true });
        notice.on('click', () => window.show()).show();
        if (kind !== 'fault') window.comeToFront();
      }
    },
  );

  async function leave(cause: StopCause): Promise<void> {
    watch.stop();
    // The terminal that runs `tocsin serve` is about to be ended without a word.
    if (givenAddress && cause === 'session') process.send?.(stopMessage(cause), () => {});
    await engine?.stop(cause);
    app.exit(0);
  }

  let isAsking = false;
  async function askToQuit(): Promise<void> {
    // A station that the service or a terminal runs is only shown here, and runs on.
    const isOurs = engine !== null && !engine.isWatching;
    const cut = condition === 'on-air' ? `${t('The alert on air will be cut short.')} ` : '';
    isAsking = true;
    const response = await window.ask({
      type: 'none',
      message: t('Quit Tocsin?'),
      detail: isOurs
        ? cut + t('No alert will be received, aired or logged until it is started again.')
        : t('The station runs on, but this desk will not show or chime for alerts.'),
      buttons: [t('Keep running'), t('Quit')],
      defaultId: 0,
      cancelId: 0,
    });
    if (response === 1) await leave('quit');
    isAsking = false;
  }

  app.on('before-quit', (event) => {
    event.preventDefault();
    if (!isAsking) void askToQuit();
  });
  onSessionEnd(window, () => (engine ? engine.pid : process.ppid), leave);
  app.on('second-instance', () => window.show()).on('activate', () => window.show());
  // The station that opened this window has stopped.
  if (givenAddress) process.on('disconnect', () => void leave('quit'));
}

app.enableSandbox();
app.setAppUserModelId('org.tocsin.console');
if (givenAddress || app.requestSingleInstanceLock()) void app.whenReady().then(run);
else app.exit(0);
