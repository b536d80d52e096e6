import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/needs.ts';
import { newStation } from '../support/tocsin.ts';

const UPGRADE = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': 'AAAAAAAAAAAAAAAAAAAAAA==',
};

/** Read from the source, so that a new route cannot be left out. */
function everyRoute() {
  const folder = join(ROOT, 'src-main', 'api');
  const source = readdirSync(folder)
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .join('');
  return [...source.matchAll(/app\.(get|post|put|delete)\(\s*'([^']+)'/g)].map(
    ([, method, path]) => [method.toUpperCase(), path.replace(/:\w+/g, '999')],
  );
}

function statusOf(url, options) {
  return new Promise((resolve, reject) => {
    const answer = (response) => {
      resolve(response.statusCode);
      response.socket?.destroy();
    };
    get(url, { ...options, agent: false }, answer)
      .on('upgrade', answer)
      .on('error', reject);
  });
}

test('every route refuses no token, a foreign Origin or Host, and too low a level', async (context) => {
  const station = await newStation(context, null).start();
  const engineer = await station.as('Engineer');
  const [operator, watcher] = [
    await engineer.as('Operator', 'M'),
    await engineer.as('Watcher', 'A'),
  ];
  const routes = everyRoute().filter(
    ([method, path]) => `${method} ${path}` !== 'DELETE /api/session',
  );
  expect(routes.length).toBeGreaterThan(35);

  for (const [method, path] of routes) {
    const extra = path === '/api/live' ? UPGRADE : {};
    const ask = (token, headers) =>
      statusOf(new URL(path, station.address), {
        method,
        headers: { ...extra, authorization: `Bearer ${token}`, ...headers },
      });
    const strangers = [
      ask(''),
      ask('wrong'),
      ask(engineer.token, { origin: 'http://elsewhere.example' }),
      ask(engineer.token, { host: 'elsewhere.example' }),
    ];
    expect(await Promise.all(strangers), path).toEqual([401, 401, 403, 403]);

    const configures = /settings|users|trust|devices|captures|archive|readiness/.test(path);
    const acts = method !== 'GET' && !path.startsWith('/api/session');
    const refused = await Promise.all(
      [station, watcher, operator, engineer].map(async ({ token }) =>
        [401, 403].includes(await ask(token)),
      ),
    );
    expect(refused, `${method} ${path}`).toEqual([
      configures || acts,
      configures || acts,
      configures,
      false,
    ]);
  }
});
