// Finds the English that is shown, where it is defined: calls of t(), the settings' schemas, and
// the practice station's samples.
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ESTree, parseSync, Visitor } from 'vite';
import { readSamples, type Sample } from '../../src-main/station/practice/samples.ts';
import {
  formSchema,
  type JsonSchema,
  typeOf,
} from '../../src-main/station/settings/form-schema.ts';
import type { Context } from '../../src-renderer/i18n/translator.ts';
import { keyOf, type Message, placeholdersOf } from './check.ts';

const ROOT = join(import.meta.dirname, '..', '..');
const SOURCES = ['src-renderer/**/*.{ts,tsx}', 'src-main/desktop/*.ts'];
const MAX_NOTES = 3;

/** What a translator would call each folder of the console. Any other is on several screens. */
const SCREENS: Readonly<Record<string, string>> = {
  alert: "An alert's details",
  capture: 'Link traffic page of Settings',
  group: 'Group screen',
  guide: 'Set-up guide',
  log: 'Log screen',
  originate: 'Tests and Real warning screens',
  panel: 'Front panel',
  people: 'Signing in, and the People page of Settings',
  places: 'Maps',
  practice: 'Front panel of the practice station',
  readiness: 'Readiness list, on the front panel and in Settings',
  review: 'Review screen',
  settings: 'Settings screen',
  shell: 'Top of every screen',
  sound: 'Desk speaker and Listen buttons',
  trust: 'Certificates page of Settings',
};

interface Use {
  readonly context: Context;
  readonly english: string;
  readonly note: string;
}

/** `path` starts at the project's root. Throws if a message cannot be extracted. */
export function usesInCode(path: string, code: string): Use[] {
  const [top, folder = ''] = path.split(/[/\\]/);
  const context = top === 'src-renderer' ? 'console' : 'desktop';
  const note =
    context === 'console'
      ? (SCREENS[folder] ?? 'Several screens')
      : 'Desktop app: tray, notifications and questions';
  function refuse({ start }: ESTree.Span, problem: string): never {
    throw new Error(`${path}, line ${code.slice(0, start).split('\n').length}: ${problem}`);
  }

  const uses: Use[] = [];
  let name: string | undefined;
  const understood = new Set<number>();
  new Visitor({
    ImportSpecifier({ imported, local }) {
      if (imported.type !== 'Identifier' || imported.name !== 't') return;
      name = local.name;
      understood.add(imported.start).add(local.start);
    },
    CallExpression({ callee, arguments: [text] }) {
      if (callee.type !== 'Identifier' || callee.name !== name) return;
      if (text?.type !== 'Literal' || typeof text.value !== 'string') return;
      if (placeholdersOf(text.value, context) === null)
        refuse(text, 'these braces cannot be read. Use them only around a placeholder.');
      understood.add(callee.start);
      uses.push({ context, english: text.value, note });
    },
    Identifier(node) {
      if (node.name !== name || understood.has(node.start)) return;
      const example = "t('Remove {name}', { name })";
      refuse(node, `this message cannot be extracted. Call t with a literal, as in ${example}.`);
    },
  }).visit(parseSync(path, code).program);
  return uses;
}

/** A choice with no small letter, such as "CIV" or "3/4", is a code and is shown as it is. */
export function usesInSchema(schema: JsonSchema, path = ''): Use[] {
  const { title, description, properties = {}, items, oneOf = [] } = schema;
  const use = (role: string, english: unknown): Use[] =>
    typeof english === 'string'
      ? [{ context: 'setting', english, note: `Settings: ${role} ${path}` }]
      : [];
  const words = (schema.enum ?? []).filter((choice) => /\p{Ll}/u.test(`${choice}`));
  const choices = [...words, ...oneOf.map((kind) => kind.title)];
  return [
    ...use('label of', title),
    ...use('help for', description),
    ...choices.flatMap((choice) => use('choice for', choice)),
    ...Object.entries(properties).flatMap(([key, child]) =>
      usesInSchema(child, path ? `${path}.${key}` : key),
    ),
    ...(items ? usesInSchema(items, path) : []),
    ...oneOf.flatMap((kind) =>
      usesInSchema({ properties: kind.properties }, `${path}(${typeOf(kind)})`),
    ),
  ];
}

function usesInSample({ title, lesson }: Sample): Use[] {
  return [
    { context: 'sample', english: title, note: 'Practice station: the name of a sample alert' },
    { context: 'sample', english: lesson, note: `Practice station: what "${title}" does` },
  ];
}

/** A setting that several kinds have is noted without them, so a new kind changes few notes. */
function notesOf(uses: readonly Use[]): string[] {
  const all = new Set(uses.map(({ note }) => note));
  const notes = [...Map.groupBy(all, (note) => note.replace(/\(.*?\)/g, ''))]
    .map(([general, [only = general, ...more]]) => (more.length > 0 ? general : only))
    .sort()
    .sort((a, b) => a.split('.').length - b.split('.').length);
  return notes.length > MAX_NOTES ? [...notes.slice(0, MAX_NOTES), 'And elsewhere'] : notes;
}

/** Each once, in an order that no system and no move of a file changes. */
export function messagesOf(uses: readonly Use[]): Message[] {
  const byKey = Map.groupBy(uses, keyOf);
  return [...new Map(uses.map((use) => [keyOf(use), use]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, { context, english }]) => ({
      context,
      english,
      notes: notesOf(byKey.get(key) ?? []),
    }));
}

export function extractMessages(): Message[] {
  const inCode = globSync(SOURCES, { cwd: ROOT }).flatMap((path) =>
    usesInCode(path, readFileSync(join(ROOT, path), 'utf8')),
  );
  return messagesOf([
    ...inCode,
    ...usesInSchema(formSchema()),
    ...readSamples().flatMap(usesInSample),
  ]);
}
