// `tocsin service install`, read from its dry run by the tools that would read it in earnest.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { carryOut } from '../../../src-main/cli/service.ts';
import { COMMAND } from '../../../src-main/system/resources.ts';
import { SYSTEMS, systemOf } from '../../../src-main/system/system.ts';
import { needs } from '../../support/needs.ts';
import { scratch } from '../../support/scratch.ts';
import { jsonLines, newStation, SETTINGS, tocsin } from '../../support/tocsin.ts';

const AWKWARD = `Estación <1> & "50%" $HOME $& \\`;

async function dryRun(verb, ...options) {
  const { status, stdout, stderr } = await tocsin([
    'service',
    verb,
    '--dry-run',
    '--json',
    ...options,
  ]);
  expect([status, stderr]).toEqual([0, 'This was a dry run. Nothing was changed.\n']);
  return jsonLines(stdout);
}

function python(script, input) {
  return JSON.parse(execFileSync('python3', ['-c', `import json, sys\n${script}`], { input }));
}

/** By the rules of Microsoft's "Parsing C command-line arguments". */
function windowsArguments(line) {
  const args = [''];
  let isQuoted = false;
  for (const [piece, slashes] of line.matchAll(/(\\*)"|\\+|./gs)) {
    if (piece === ' ' && !isQuoted) args.push('');
    else if (slashes === undefined) args[args.length - 1] += piece;
    else {
      args[args.length - 1] += '\\'.repeat(slashes.length >> 1) + '"'.repeat(slashes.length % 2);
      if (slashes.length % 2 === 0) isQuoted = !isQuoted;
    }
  }
  return args;
}

const settingOf = ({ run }, name) => run[run.indexOf(`${name}=`) + 1];

test('each platform has its system', () => {
  const names = ['win32', 'darwin', 'linux', 'freebsd'].map((platform) => systemOf(platform).name);
  expect(names).toEqual(['Windows', 'macOS', 'Linux', 'Linux']);
});

test('on Windows it is a service that starts at boot, needs no log-in and is restarted', async () => {
  const data = 'C:\\Users\\Zoë Smith\\Tocsin';
  const steps = await dryRun('install', '--system=windows', `--data=${data}`, '--port=8000');
  const [create, config, failure, environment] = steps;
  expect(create.run.slice(0, 3)).toEqual(['sc.exe', 'create', 'Tocsin']);
  expect(windowsArguments(settingOf(create, 'binPath'))).toEqual([
    ...[process.execPath, COMMAND],
    ...['service', 'run', `--data=${data}`, '--port=8000'],
  ]);
  expect([settingOf(create, 'start'), settingOf(create, 'obj')]).toEqual(['auto', 'LocalSystem']);
  expect(config.run).toEqual(create.run.with(1, 'config'));
  expect(settingOf(failure, 'actions')).toMatch(/^restart\//);
  expect(environment.run.join(' ')).toContain('REG_MULTI_SZ /d ELECTRON_RUN_AS_NODE=1');
  expect(steps.at(-1).run).toEqual(['sc.exe', 'start', 'Tocsin']);
  expect((await dryRun('uninstall', '--system=windows')).map(({ run }) => run[1])).toEqual([
    'stop',
    'delete',
  ]);
});

test('a lesser account on Windows is given the data folder', () => {
  const user = 'NT SERVICE\\Tocsin';
  const steps = SYSTEMS.windows.service.install({
    program: [],
    dataDir: 'D:\\T',
    options: [],
    user,
  });
  expect(settingOf(steps[0], 'obj')).toBe(user);
  expect(steps.at(-2).run).toEqual(['icacls.exe', 'D:\\T', '/grant', `${user}:(OI)(CI)M`]);
});

test("any argument comes back whole from a Windows service's command line", () => {
  const argument = fc.string({ unit: fc.constantFrom('\\', '"', ' ', 'a', 'é', '$', '&') });
  fc.assert(
    fc.property(fc.array(argument), (options) => {
      const [create] = SYSTEMS.windows.service.install({ program: ['C:\\n'], options, user: null });
      expect(windowsArguments(settingOf(create, 'binPath')).slice(3)).toEqual(options);
    }),
  );
});

test('on macOS it is a launchd daemon that is kept alive', async (context) => {
  needs(context, 'python3');
  const data = `/Users/radio/${AWKWARD}`;
  const [file, load] = await dryRun('install', '--system=macos', `--data=${data}`, '--user=radio');
  expect(file.write).toBe('/Library/LaunchDaemons/org.tocsin.station.plist');
  expect(load.run).toEqual(['launchctl', 'bootstrap', 'system', file.write]);
  const read = 'import plistlib\nprint(json.dumps(plistlib.loads(sys.stdin.buffer.read())))';
  expect(python(read, file.content)).toMatchObject({
    Label: 'org.tocsin.station',
    ProgramArguments: [process.execPath, COMMAND, 'serve', '--headless', `--data=${data}`],
    UserName: 'radio',
    StandardErrorPath: `${data}/service-errors.txt`,
    EnvironmentVariables: { ELECTRON_RUN_AS_NODE: '1', TOCSIN_KEPT_BY: 'service' },
    RunAtLoad: true,
    KeepAlive: true,
  });
});

test('on Linux it is a unit in which systemd finds the same command', async (context) => {
  needs(context, 'systemd-analyze');
  const data = join(scratch(context), 'Estación 50% & more');
  mkdirSync(data);
  writeFileSync(join(data, 'station.json'), JSON.stringify(SETTINGS));
  const [file, ...commands] = await dryRun('install', '--data', data, '--user', 'nobody');
  expect(commands.map(({ run }) => run[1])).toEqual(['daemon-reload', 'enable', 'start']);
  const unit = join(scratch(context), 'tocsin.service');
  writeFileSync(unit, file.content);
  const env = { ...process.env, SYSTEMD_LOG_LEVEL: 'debug', LC_ALL: 'C.UTF-8' };
  const { status, stdout } = spawnSync('systemd-analyze', ['verify', unit], { env });
  expect(status).toBe(0);
  expect(String(stdout)).toContain(`${COMMAND} serve --headless "--data=${data}"`);
  expect(String(stdout)).toMatch(/User: nobody\n/);
});

test('it refuses what would run no real station', async (context) => {
  const install = async (...options) => {
    const { status, stderr } = await tocsin(['service', 'install', ...options]);
    return `${status} ${stderr}`;
  };
  const broken = newStation(context, { forward: 7 }).dataDir;
  expect(await install('--dry-run', '--data', scratch(context))).toMatch(/^2 There is no .*json/);
  expect(await install('--dry-run', '--data', broken)).toMatch(/^2 .*forward/s);
  expect(await install('--dry-run', '--user', 'a\nExecStart=b')).toMatch(/^2 .*control character/);
  expect(await install('--dry-run', '--system=windows', '--user=bob')).toMatch(/^2 .*its password/);
  expect(await install('--system', 'windows')).toMatch(/^2 This is not Windows/);
});

test('the steps are taken in order, up to the first that fails, whose words are given', (context) => {
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => {});
  context.onTestFinished(() => quiet.mockRestore());
  const file = join(scratch(context), 'unit');
  const steps = [
    { write: file, content: 'first' },
    { run: ['sh', '-c', 'exit 3'], allow: [3] },
    { run: ['sh', '-c', 'echo Access is denied.; exit 5'], allow: [3] },
    { remove: file },
  ];
  expect(() => carryOut(steps, 'Use sudo.')).toThrow(
    'That step failed: Access is denied. Use sudo.',
  );
  expect(readFileSync(file, 'utf8')).toBe('first');
});
