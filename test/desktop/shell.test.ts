import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { stationToStop } from '../station/service/on-air.ts';
import { freshXml } from '../support/cap.ts';
import { newStation, until } from '../support/tocsin.ts';
import { electronStandIn } from './stand-in.ts';

async function launch(context, station, prepare = (_electron) => {}) {
  const electron = electronStandIn(station.dataDir);
  prepare(electron);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  const { argv } = process;
  // The app's handlers are kept from the test runner's own process.
  const on = vi.spyOn(process, 'on').mockImplementation((name, listener) => {
    electron.signals.on(name, listener);
    return process;
  });
  process.argv = ['tocsin', '--no-sandbox', '--data', station.dataDir, '--port=0'];
  context.onTestFinished(async () => {
    electron.dialog.showMessageBox.mockResolvedValue({ response: 1 });
    if (electron.app.exit.mock.calls.length === 0) electron.app.quit();
    await until(() => electron.app.exit.mock.calls.length, 'the app to end');
    process.argv = argv;
    vi.restoreAllMocks();
  });
  await import('../../src-main/desktop/main.ts');
  if (electron.app.exit.mock.calls.length === 0)
    await until(() => electron.signals.listenerCount('SIGTERM'), 'the app to be ready');
  on.mockRestore();
  return electron;
}

/** Points the test's station at the console that the window has loaded. */
async function follow({ made }, station, nth = 1) {
  const [address] = await until(() => made.windows[0]?.loadURL.mock.calls[nth - 1], 'a page');
  Object.assign(station, { address, token: new URL(address).searchParams.get('token') });
}

/** On Windows any signal ends a process outright, and one that has ended is gone at once. */
function killAsOnWindows() {
  const kill = process.kill.bind(process);
  vi.spyOn(process, 'kill').mockImplementation((pid, signal) => {
    if (/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))) throw new Error('ESRCH');
    return kill(pid, signal === 0 ? 0 : 'SIGKILL');
  });
}

function enginePid({ dataDir }) {
  return JSON.parse(readFileSync(join(dataDir, 'running.json'), 'utf8')).pid;
}

test.for([
  ['fr-CA', 'Quitter'],
  ['es-419', 'Salir'],
  ['de', 'Quit'],
])('on a computer set to %s the tray offers "%s"', async ([locale, quit], context) => {
  const station = newStation(context);
  const electron = await launch(context, station, ({ app }) => {
    app.getLocale = () => locale;
  });
  await follow(electron, station);
  expect(electron.made.trays[0].setContextMenu.mock.lastCall[0].at(-1).label).toBe(quit);
});

test('the app runs the station, calls the operator, outlives crashes and asks before it quits', async (context) => {
  const station = newStation(context);
  const { app, made, dialog, session, shell, powerSaveBlocker } = await launch(context, station);
  const window = await until(() => made.windows[0], 'a window');
  const loaded = async (nth) =>
    (await until(() => window.loadURL.mock.calls[nth - 1], 'a page'))[0];
  const address = await loaded(1);
  expect(window.options.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true });
  expect(powerSaveBlocker.start).toHaveBeenCalled();

  station.drop('a.xml', freshXml({ event: 'SVR' }));
  expect(await until(() => made.notices[0], 'a notice')).toMatchObject({
    title: 'Alert waiting',
    body: expect.stringContaining('Severe Thunderstorm Warning'),
    silent: true,
  });
  expect(window.moveTop).toHaveBeenCalledOnce();
  expect(made.trays[0].setToolTip).toHaveBeenLastCalledWith('Tocsin: Alert waiting');

  const goesTo = (url) => {
    const event = { url, preventDefault: vi.fn() };
    window.webContents.emit('will-navigate', event);
    return event.preventDefault.mock.calls.length === 0;
  };
  const elsewhere = ['http://127.0.0.1:1/', 'file:///notes.txt', 'mailto:a@example.org'];
  expect([address, ...elsewhere].filter(goesTo)).toEqual([address]);
  expect(shell.openExternal.mock.calls).toEqual([['mailto:a@example.org']]);
  const [permits] = session.defaultSession.setPermissionCheckHandler.mock.lastCall;
  expect(permits(null, 'media', address)).toBe(true);
  expect(permits(null, 'media', elsewhere[0])).toBe(false);
  expect(permits(null, 'geolocation', address)).toBe(false);

  window.webContents.emit('render-process-gone');
  expect(await loaded(2)).toBe(address);
  process.kill(enginePid(station), 'SIGKILL');
  expect(await loaded(3)).not.toBe(address);
  expect(station.log({ kind: 'started' })).toHaveLength(2);

  const [menu] = made.trays[0].setContextMenu.mock.lastCall;
  const logIn = menu.find(({ type }) => type === 'checkbox');
  const autostart = join(station.dataDir, 'autostart', 'tocsin.desktop');
  logIn.click({ checked: true });
  expect(readFileSync(autostart, 'utf8')).toContain(`"--data=${station.dataDir}"`);
  logIn.click({ checked: false });
  expect(existsSync(autostart)).toBe(false);

  app.quit();
  await setImmediate();
  expect(dialog.showMessageBox).toHaveBeenCalledOnce();
  expect(app.exit).not.toHaveBeenCalled();
  dialog.showMessageBox.mockResolvedValue({ response: 1 });
  app.quit();
  await until(() => app.exit.mock.calls.length, 'the app to end');
  expect(station.log().at(-1).kind).toBe('stopped');
});

test('a second copy of the app opens nothing', async (context) => {
  const { app, made } = await launch(context, newStation(context), (electron) =>
    electron.app.requestSingleInstanceLock.mockReturnValue(false),
  );
  expect(app.exit).toHaveBeenCalled();
  expect(made.windows).toEqual([]);
});

test("at a log-off on Windows the air is clear before the app's handler returns", async (context) => {
  const station = await stationToStop(context);
  const electron = await launch(context, station);
  await follow(electron, station);
  await station.goOnAir();
  killAsOnWindows();
  const [window] = electron.made.windows;

  window.emit('query-session-end', { preventDefault() {} });
  expect((await station.view()).onAir.stopping).toBeFalsy();
  window.emit('session-end');
  expect(station.log().at(-1).kind).toBe('stopped');
  await station.expectSafeStop('logged off');
});

test.for([
  ['a shutdown of Linux or macOS', 'shut down, or', ({ powerMonitor }) => powerMonitor, 'shutdown'],
  ['a signal to the app', 'SIGTERM', ({ signals }) => signals, 'SIGTERM'],
])('%s stops the station with no question asked', async ([, cause, emitterOf, name], context) => {
  const station = newStation(context);
  const electron = await launch(context, station);
  await follow(electron, station);
  const event = { preventDefault: vi.fn() };
  emitterOf(electron).emit(name, event);
  await until(() => electron.app.exit.mock.calls.length, 'the app to end');
  expect(station.log().at(-1)).toMatchObject({ reason: expect.stringContaining(cause) });
  expect(electron.dialog.showMessageBox).not.toHaveBeenCalled();
  expect(event.preventDefault).toHaveBeenCalledTimes(name === 'shutdown' ? 1 : 0);
});

test('an app that crashed finds its station still running, and Quit stops it by a message', async (context) => {
  const station = await stationToStop(context);
  await station.start({ env: { TOCSIN_KEPT_BY: 'app' } });
  const { address } = station;
  const electron = await launch(context, station);
  await follow(electron, station);
  expect(station.address).toBe(address);
  await station.goOnAir();
  killAsOnWindows();
  electron.dialog.showMessageBox.mockResolvedValue({ response: 1 });
  electron.app.quit();
  expect(await station.exited).toEqual([0, null]);
  await station.expectSafeStop('app was quit');
});

test("the service's station is only shown: neither Quit nor a log-off stops it", async (context) => {
  const station = await newStation(context).start({ env: { TOCSIN_KEPT_BY: 'service' } });
  const electron = await launch(context, station);
  await follow(electron, station);
  electron.app.quit();
  expect(electron.dialog.showMessageBox.mock.lastCall[1].detail).toContain('station runs on');
  electron.made.windows[0].emit('session-end');
  await until(() => electron.app.exit.mock.calls.length, 'the app to end');
  station.drop('a.xml', freshXml());
  await station.logged({ kind: 'air-start' });
  expect(station.log({ kind: 'started' })).toHaveLength(1);
});

test('a station that cannot start says why', async (context) => {
  const { dialog, made } = await launch(context, newStation(context, { forward: 7 }));
  const [parent, box] = await until(() => dialog.showMessageBox.mock.lastCall, 'the cause');
  expect(parent).toBe(made.windows[0]);
  expect(box).toMatchObject({ type: 'error', detail: expect.stringContaining('forward') });
});
