// The import rules of docs/architecture.md.

/** From the ground up. A folder imports only from those before it, types included. */
const FLOORS = {
  formats: ['text', 'cap', 'same', 'easplus'],
  rules: ['translate', 'queue'],
  services: ['system', 'health', 'log', 'net', 'trust', 'people', 'audio', 'drivers', 'capture'],
  airChain: ['air', 'feeds', 'monitors', 'devices'],
  office: ['desk', 'compliance', 'notify'],
  station: ['station'],
  // `group` only keeps a path that the manual offers to programmers.
  faces: ['group', 'api', 'desktop', 'cli'],
};

/** The folders of drivers/, in the same kind of order. `text` only keeps a path, as `group` does. */
const FAMILIES = [
  'kit',
  'text',
  'displays',
  'automation',
  'endecs',
  'relays',
  'rds',
  'cable',
  'easplus',
];

/** The folders of src-renderer/: what screens share, then the screens, then their frame. */
const CONSOLE = [
  ...['i18n', 'engine', 'parts', 'places', 'sound', 'alert', 'people'],
  ...['originate', 'log', 'practice', 'review', 'readiness', 'panel', 'group', 'capture', 'trust'],
  ...['settings', 'guide', 'shell'],
];

const pathOf = (folder) => (folder === 'drivers' ? '^drivers/' : `^src-main/${folder}/`);
const FOLDERS = Object.values(FLOORS).flat().map(pathOf);
const FAMILY_FOLDERS = FAMILIES.map((family) => `^drivers/${family}/`);
const CONSOLE_FOLDERS = CONSOLE.map((folder) => `^src-renderer/${folder}/`);

const PURE = [
  ...[...FLOORS.formats, ...FLOORS.rules].map(pathOf),
  '^drivers/((kit|text)/(charset|split)\\.ts|.+/codec(\\.ts|/))',
];

/** Node modules that only compute. */
const PURE_CORE = '^(node:)?(buffer|crypto|querystring)$';
const PURE_PACKAGES =
  'node_modules/(crc|saxes|iconv-lite|jsonc-parser|us-atlas|immutable|sorted-btree|zod|luxon|@turf|xml-crypto|@xmldom|@peculiar)/';

function forbid(name, from, to) {
  return { name, severity: 'error', from, to };
}

/** A folder that is not listed may import nothing and be imported by nothing. */
function oneWay(paths, inside) {
  const unlisted = { path: inside, pathNot: paths };
  return [
    ...paths
      .slice(0, -1)
      .map((path, place) => forbid('no-upward-import', { path }, { path: paths.slice(place + 1) })),
    forbid('folder-has-no-floor', unlisted, {}),
    forbid('folder-has-no-floor', {}, unlisted),
  ];
}

export default {
  forbidden: [
    ...oneWay(FOLDERS, '^src-main/'),
    ...oneWay(FAMILY_FOLDERS, '^drivers/[^/]+/'),
    ...oneWay(CONSOLE_FOLDERS, '^src-renderer/[^/]+/'),
    forbid('no-circle', {}, { circular: true }),
    forbid(
      'pure-code-imports-only-pure-code',
      { path: PURE },
      { pathNot: [...PURE, PURE_CORE, PURE_PACKAGES], dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'services-know-nothing-of-the-queue',
      { path: FLOORS.services.map(pathOf) },
      { path: pathOf('queue') },
    ),
    forbid(
      'drivers-know-nothing-of-the-station',
      { path: '^drivers/' },
      {
        path: '^src-',
        pathNot: [...FLOORS.formats.map(pathOf), '^src-main/(system/|health/report\\.ts)'],
      },
    ),
    forbid(
      'renderer-imports-only-from-api',
      { path: '^src-renderer/' },
      { path: FOLDERS, pathNot: pathOf('api') },
    ),
    forbid(
      'renderer-imports-only-types',
      { path: '^src-renderer/' },
      { path: '^src-main/', dependencyTypesNot: ['type-only'] },
    ),
    forbid('engine-never-imports-the-renderer', { path: FOLDERS }, { path: '^src-renderer/' }),
    forbid(
      'only-desktop-imports-electron',
      { pathNot: pathOf('desktop') },
      { path: 'node_modules/electron/' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
