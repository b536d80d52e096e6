import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { Pictures } from '../../src-main/devices/pictures.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { networkOf } from '../../src-main/station/settings/slices.ts';
import { openConsole } from '../support/browser.ts';
import { verdictOn } from '../support/cap.ts';
import { drive, freePort, onAirState } from '../support/devices.ts';

const BLUE_PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNgYPgPAAEDAQAIicLsAAAAAElFTkSuQmCC',
  'base64',
);
const amber = (resource) => ({ event: 'CAE', resources: [{ mimeType: 'image/png', ...resource }] });

/** The runs of one colour down a column of a screenshot, as `first line, end, RGBA`. */
async function runsDown(page, x) {
  const clip = { x, y: 0, width: 1, height: page.viewportSize().height };
  const png = (await page.screenshot({ omitBackground: true, clip })).toString('base64');
  const pixels = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
    );
    const canvas = new OffscreenCanvas(1, image.height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return [...canvas.getImageData(0, 0, 1, image.height).data];
  }, png);
  const runs = [];
  for (let line = 0; line < clip.height; line++) {
    const colour = Buffer.from(pixels.slice(line * 4, line * 4 + 4)).toString('hex');
    if (runs.at(-1)?.[2] === colour) runs.at(-1)[1]++;
    else runs.push([line, line + 1, colour]);
  }
  return runs.filter(([, , colour]) => colour !== '00000000');
}

test('in Chromium the page is transparent but for its band and picture, whose edges are on multiples of eight', async (context) => {
  const port = await freePort();
  const { device, becomes } = drive(
    context,
    { type: 'crawl-page', port, charactersPerSecond: 2 },
    { picture: async () => ({ type: 'image/png', bytes: BLUE_PNG }) },
  );
  const page = await openConsole(context, `http://127.0.0.1:${port}/`);
  await becomes('ok');
  expect(await runsDown(page, 0)).toEqual([]);

  const markup = '<img src=x onerror=alert(1)> Niña';
  device.apply(
    onAirState({ ...amber({ derefUri: BLUE_PNG.toString('base64') }), description: markup }),
  );
  await page.locator('#picture').waitFor();
  expect(await page.locator('#words').textContent()).toContain(markup);
  const speed = await page.evaluate(() => {
    const words = document.getElementById('words');
    const [motion] = words.getAnimations();
    const leftAt = (ms) => {
      motion.currentTime = ms;
      return words.getBoundingClientRect().left;
    };
    motion.pause();
    const pixels = leftAt(1000) - leftAt(2000);
    leftAt(0);
    return pixels / (words.offsetWidth / words.textContent.length);
  });
  expect(Math.abs(speed - 2)).toBeLessThan(0.2);
  for (const [width, height] of [
    [720, 480],
    [720, 576],
    [1280, 720],
    [1920, 1080],
  ]) {
    await page.setViewportSize({ width, height });
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const runs = await runsDown(page, width * 0.9);
    expect(runs.map(([, , colour]) => colour)).toEqual(['0000ffff', 'd7141aff']);
    expect(runs.flatMap(([first, end]) => [first % 8, end % 8])).toEqual([0, 0, 0, 0]);
  }

  const watch = onAirState({ event: 'TOA' }, { id: 2 });
  device.apply(watch);
  await page.locator('.information').waitFor();
  expect(await runsDown(page, 0)).toEqual([[928, 1016, 'ffdd00ff']]);
  device.apply({ ...watch, onAir: { ...watch.onAir, stopping: true } });
  await page.locator('#band').waitFor({ state: 'hidden' });
  expect([await runsDown(page, 1728), page.problems]).toEqual([[], []]);
});

test('a linked picture is fetched only from an allowed host, and only if it is a picture', async (context) => {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.end(url === '/child' ? BLUE_PNG : '<svg onload="alert(1)"/>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  context.onTestFinished(() => server.close());
  const host = `127.0.0.1:${server.address().port}`;
  const notes = [];
  const fetched = (path, allowHosts) =>
    new Pictures(() => networkOf(configure({ network: { allowHosts } }, '.')), {
      append: ({ reason }) => notes.push(reason),
    }).of({
      id: 1,
      alert: verdictOn(amber({ uri: `http://${host}${path}` })).alert,
    });
  expect(await fetched('/child', [host])).toEqual({ type: 'image/png', bytes: BLUE_PNG });
  expect([await fetched('/script', [host]), await fetched('/private', [])]).toEqual([null, null]);
  expect(asked).toEqual(['/child', '/script']);
  expect(notes.join(' ')).toMatch(/not a JPEG.*allowHosts/);
});
