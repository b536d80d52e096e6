// What the first release offered to programmers. Its names may be added to, never taken away.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';

const OFFERED = {
  'drivers/contract.ts': {
    values: 'IDLE',
    types: `DeviceAlert AiringAlert PendingAlert AudioSpan EndecContact StationState Request HeardAs
      EndecReport EndecControl Picture DigitalAudio DriverContext Device Simulator Driver`,
  },
  'drivers/registry.ts': {
    values: 'DRIVERS deviceSettings deviceNames isBesideEndec startDevice',
    types: 'DeviceSettings',
  },
  'drivers/text/charset.ts': {
    values: 'charsetSetting fitCharacters fitTo encodeFor',
    types: 'Charset',
  },
  'src-main/api/types.ts': {
    values: '',
    types: `TrialResult Template Layer GroupView MemberView ChannelView Draft CertificateView
      TrustChange TrustFileView TrustView EndecStatus Entry LocalText Outline Part PartHealth Person
      AlertView WaitingView OnAirView PracticeView StationView MonitorView VersionAudio VersionView
      VersionsView ChoiceResult LiveMessage ReplayResult ApiError CallerView DeskView DraftPreview
      AudioPreview FalseAlertReport Names SettingsView`,
  },
  'src-main/group/messages.ts': {
    values: `MAX_MESSAGE_BYTES MAX_RECEIPTS MAX_LISTED MAX_AREAS MAX_OUTLINE_POINTS MAX_WORDS
      REMEMBERED_MS HEARTBEAT_MS presenceMessage stateMessage FATES WAYS receiptsMessage`,
    types: 'Presence StationState Receipt',
  },
};

const namesIn = (list) => list.split(/\s+/).filter(Boolean);

test.for(Object.entries(OFFERED))('%s still has its values', async ([path, { values }]) => {
  const module = await import(join(ROOT, path));
  expect(Object.keys(module)).toEqual(expect.arrayContaining(namesIn(values)));
});

test('a program that imports every offered type still compiles', (context) => {
  const folder = scratch(context);
  const files = Object.entries(OFFERED).map(([path, { types }], n) => {
    const line = `export type { ${namesIn(types)} } from ${JSON.stringify(join(ROOT, path))};`;
    writeFileSync(join(folder, `${n}.mts`), line);
    return `${n}.mts`;
  });
  const compilerOptions = {
    noEmit: true,
    rewriteRelativeImportExtensions: false,
    allowImportingTsExtensions: true,
    rootDir: '/',
    typeRoots: [join(ROOT, 'node_modules/@types')],
  };
  const project = { extends: join(ROOT, 'tsconfig.json'), compilerOptions, include: [], files };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(project));
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, '']);
});
