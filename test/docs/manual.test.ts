import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { EVENT_CODES, eventName, eventPriority } from '../../src-main/same/events.ts';

const ROOT = join(import.meta.dirname, '..', '..');
const MAX_WORDS = 24_000;
const SOURCE_PATH =
  /`((?:src-main|src-renderer|drivers|locales|resources|scripts|test)\/[\w./-]*)`/g;

const DOCS = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name));
const PAGES = ['README.md', ...DOCS];

const exists = (path) => existsSync(join(ROOT, path));
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const proseOf = (page) => read(page).replace(/^```.*?^```/gms, '');

/** As GitHub makes them: a heading that comes again is numbered from 1. */
function anchorsOf(page) {
  const names = [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return names.map((name, at) => {
    const earlier = names.slice(0, at).filter((other) => other === name).length;
    return earlier === 0 ? name : `${name}-${earlier}`;
  });
}

function linksOf(page) {
  return [...proseOf(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)"]+)/g)].map(([, link]) => {
    const [path, anchor] = link.split('#');
    return { link, file: path ? join(dirname(page), path) : page, anchor };
  });
}

test.for(PAGES)('every link in %s leads to a file and a heading that exist', (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !exists(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('every source path that the manual names exists', () => {
  const paths = PAGES.flatMap((page) => [...read(page).matchAll(SOURCE_PATH)].map(([, at]) => at));
  expect(paths).toContain('drivers/contract.ts');
  expect(paths.filter((path) => !exists(path))).toEqual([]);
});

test('the README leads to every page', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(DOCS.filter((page) => !linked.includes(page))).toEqual([]);
});

test('the manual can be read in an evening', () => {
  const tokens = PAGES.flatMap((page) => read(page).split(/\s+/));
  expect(tokens.filter((token) => /[\p{L}\d]/u.test(token)).length).toBeLessThan(MAX_WORDS);
});

test('the list of events has every code, under its priority', () => {
  const lines = read('docs/rules.md').replaceAll('\n  ', ' ');
  for (const code of EVENT_CODES) {
    const [line] = new RegExp(`^- \\*\\*${eventPriority(code)}:.*`, 'm').exec(lines);
    expect(line).toContain(`${code} ${eventName(code)}`);
  }
});
