// `npm run check-install`: installs the last commit outside the checkout in each way that a user
// would, on the system's own Node, and airs an alert. It needs the npm registry, so CI leaves it out.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { freshXml } from '../support/cap.ts';
import { ROOT } from '../support/needs.ts';
import { newStation } from '../support/tocsin.ts';

const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const folder = mkdtempSync(join(tmpdir(), 'tocsin-install-'));

function run(cwd, program, ...args) {
  const options = { cwd, env: { ...process.env, PATH }, stdio: ['ignore', 'pipe', 'inherit'] };
  return `${execFileSync(program, args, options)}`.trim().split('\n').at(-1);
}

function install(name, from) {
  const place = join(folder, name);
  mkdirSync(place);
  writeFileSync(join(place, 'package.json'), '{}');
  run(place, 'npm', 'install', '--loglevel=error', from);
  return [join(place, 'node_modules', '.bin', 'tocsin')];
}

const WAYS = {
  tarball() {
    const clone = join(folder, 'packed');
    run(folder, 'git', 'clone', '--quiet', ROOT, clone);
    run(clone, 'npm', 'ci', '--loglevel=error');
    return install('tarball', join(clone, run(clone, 'npm', 'pack', '--silent')));
  },
  git: () => install('git', `git+${pathToFileURL(ROOT)}#${run(ROOT, 'git', 'rev-parse', 'HEAD')}`),
};

try {
  for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS)) {
    const command = WAYS[way]();
    const station = newStation(null);
    try {
      await station.start({ command, env: { PATH } });
      if (!(await fetch(station.address)).ok) throw new Error('The console is missing.');
      const chief = { name: 'Chief', category: 'Engineering', level: 'E' };
      const { error } = await station.ask('PUT', '/api/users', {
        ...chief,
        password: 'emergencyalertsystem',
      });
      if (!/dictionary words/.test(error)) throw new Error(`The word lists are missing: ${error}`);
      station.drop('tornado.xml', freshXml());
      const { reason } = await station.logged({ kind: 'air-end', result: 'aired' });
      console.log(`From ${way}, on Node ${run(folder, 'node', '--version')}: ${reason}`);
    } finally {
      await station.remove();
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
