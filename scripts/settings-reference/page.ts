// The settings reference as Markdown. A key is described where it first stands, and after that
// only named, with a link to that place.
import { type JsonSchema, typeOf } from '../../src-main/station/settings/form-schema.ts';
import { code, type Key, keyOf, keysOf } from './keys.ts';

const INTRODUCTION = `# Settings

<!-- Made from the schemas by "npm run settings-reference". -->

Defaults are **bold**. A third-level heading is a value of \`type\`. \`[]\` marks a list. Put a code
such as an area, a line or a channel in quotes, even if it is all digits. [Setting up](setting-up.md#settings)
has an example.`;

const LINKS = 'Links';

interface Part {
  /** The second-level heading that it stands under. */
  readonly section: string;
  readonly heading: string;
  readonly lead: string;
  readonly keys: readonly Key[];
  readonly isKind: boolean;
}

/** Two keys that differ only in their default are one key. */
function identityOf({ name, limits, help }: Key): string {
  return `${name} ${limits} ${help}`;
}

function factsOf({ initial, limits }: Key): string {
  // A default that is among the choices is marked there.
  const choice = initial.replaceAll('**', '');
  const isChoice = choice.startsWith('`') && limits.includes(choice);
  const facts = isChoice ? [limits.replace(choice, initial)] : [initial, limits].filter(Boolean);
  return facts.length > 0 ? ` (${facts.join('; ')})` : '';
}

function nameOf({ path, isLink }: Key): string {
  return isLink ? `[${code(path)}](#${LINKS.toLowerCase()})` : code(path);
}

/** The section itself, with the keys that all its kinds have, and then each kind. */
function partsOf(section: string, schema: JsonSchema, links: readonly JsonSchema[]): Part[] {
  const own = keyOf(section, schema);
  const kinds = ((schema.items ?? schema).oneOf ?? []).map((kind) => ({
    section,
    heading: typeOf(kind),
    lead: kind.title === typeOf(kind) ? '' : `${kind.title}.`,
    keys: keysOf(kind, links),
    isKind: true,
  }));
  const common = (kinds[0]?.keys ?? []).filter((key) =>
    kinds.every(({ keys }) => keys.some((each) => identityOf(each) === identityOf(key))),
  );
  const isCommon = (key: Key) =>
    common.some((each) => identityOf(each) === identityOf(key) && each.initial === key.initial);
  const lead = [
    schema.items && `A list${factsOf(own)}.`,
    own.help,
    common.length > 0 && 'Every kind has:',
  ];
  return [
    {
      section,
      heading: section,
      lead: lead.filter(Boolean).join(' '),
      keys: [...keysOf(schema, links), ...common],
      isKind: false,
    },
    ...kinds.map((kind) => ({ ...kind, keys: kind.keys.filter((key) => !isCommon(key)) })),
  ];
}

/** As GitHub makes them: a heading that came before gets a number. */
function anchorOf(part: Part, parts: readonly Part[]): string {
  const slug = part.heading.toLowerCase();
  const number = parts.filter(({ heading }) => heading.toLowerCase() === slug).indexOf(part);
  return number > 0 ? `${slug}-${number}` : slug;
}

/** Where each key is described: under a kind if it stands in one, since others borrow from those. */
function homesOf(parts: readonly Part[]) {
  const hasKinds = ({ section }: Part) =>
    Number(parts.some((part) => part.section === section && part.isKind));
  const places = parts
    .toSorted((a, b) => hasKinds(b) - hasKinds(a))
    .flatMap((part) => part.keys.map((key) => ({ part, key })));
  return Map.groupBy(places, ({ key }) => identityOf(key));
}

function linesOf(part: Part, parts: readonly Part[], homes: ReturnType<typeof homesOf>): string[] {
  const homeOf = (key: Key) => {
    const places = homes.get(identityOf(key)) ?? [];
    const near = places.find((place) => place.part.section === part.section) ?? { part, key };
    const far = places[0] ?? near;
    // One key alone is not worth a trip to another section.
    const fromFar = part.keys.filter((each) => homes.get(identityOf(each))?.[0]?.part === far.part);
    return fromFar.length > 1 ? far : near;
  };
  const isBorrowed = (key: Key) => homeOf(key).part !== part;
  const described = Map.groupBy(
    part.keys.filter((key) => key.isLink || !isBorrowed(key)),
    (key) => factsOf(key) + (key.help && !isBorrowed(key) ? `: ${key.help}` : ''),
  );
  const comesWithParent = (key: Key) =>
    key.initial === homeOf(key).key.initial &&
    part.keys.some(
      (parent) =>
        key.path.startsWith(`${parent.path}.`) && homeOf(parent).part === homeOf(key).part,
    );
  const mention = (key: Key) =>
    nameOf(key) +
    (key.initial === homeOf(key).key.initial ? '' : ` (${key.initial || 'optional'})`);
  const byHome = Map.groupBy(
    part.keys.filter((key) => isBorrowed(key) && !key.isLink && !comesWithParent(key)),
    (key) => homeOf(key).part,
  );
  return [
    ...[...described].map(([text, keys]) => `- ${keys.map(nameOf).join(', ')}${text}`),
    ...[...byHome].map(
      ([home, keys]) =>
        `- Like [${home.heading}](#${anchorOf(home, parts)}): ${keys.map(mention).join(', ')}`,
    ),
  ];
}

/** The kinds of link are those of the first device's `link`. */
export function settingsReference(schema: JsonSchema): string {
  const links = schema.properties?.devices?.items?.oneOf?.[0]?.properties?.link?.oneOf ?? [];
  const parts = [
    ...Object.entries(schema.properties ?? {}).flatMap(([key, each]) => partsOf(key, each, links)),
    ...partsOf(LINKS, { oneOf: links, description: 'The value of a link key.' }, links),
  ];
  const homes = homesOf(parts);
  const blocks = parts.flatMap((part) => [
    `${part.isKind ? '###' : '##'} ${part.heading}`,
    part.lead,
    linesOf(part, parts, homes).join('\n'),
  ]);
  return `${[INTRODUCTION, ...blocks].filter(Boolean).join('\n\n')}\n`;
}
