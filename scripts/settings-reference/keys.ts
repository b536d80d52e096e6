// A schema as a flat list of keys, each with what the reference says of it.
import { isDeepStrictEqual } from 'node:util';
import { type JsonSchema, typeOf } from '../../src-main/station/settings/form-schema.ts';

export interface Key {
  /** Such as `outputs[].line`. */
  readonly path: string;
  readonly name: string;
  /** Its default, or that it is required. */
  readonly initial: string;
  /** Its range or choices. */
  readonly limits: string;
  readonly help: string;
  readonly isLink: boolean;
}

/** A text has no quotes, unless it could pass for a number or holds an escape. */
export function code(value: unknown): string {
  const json = JSON.stringify(value);
  return `\`${typeof value === 'string' && /^"(?![\d.]+")[^\\]+"$/.test(json) ? value : json}\``;
}

/** zod bounds every integer by the largest that is safe, which is no limit of ours. */
function rangeOf({ minimum, maximum }: JsonSchema): string | undefined {
  const [from, to] = [minimum, maximum].map((bound) =>
    Math.abs(bound ?? Infinity) < Number.MAX_SAFE_INTEGER ? `${bound}` : '',
  );
  if (from && to) return from.startsWith('-') ? `${from} to ${to}` : `${from}–${to}`;
  return (from && `from ${from}`) || (to && `up to ${to}`);
}

function limitsOf(schema: JsonSchema): string {
  const { minLength = 0, maxLength, maxItems, items } = schema;
  return [
    schema.enum?.map(code).join(', '),
    rangeOf(schema),
    minLength > 1 && `at least ${minLength} characters`,
    maxLength && `up to ${maxLength} characters`,
    items && limitsOf(items),
    maxItems && `up to ${maxItems} items`,
  ]
    .filter(Boolean)
    .join('; ');
}

export function keyOf(name: string, schema: JsonSchema, isRequired = false): Key {
  const hasDefault = !['[]', '{}', '""', undefined].includes(JSON.stringify(schema.default));
  return {
    path: schema.items ? `${name}[]` : name,
    name,
    initial: hasDefault ? `**${code(schema.default)}**` : isRequired ? 'required' : '',
    limits: limitsOf(schema),
    help: (schema.description ?? '').replace(/[\\`*_<[]/g, '\\$&'),
    isLink: false,
  };
}

/** The keys of an object or a list of objects. Those of `links`, the kinds of link, are left out. */
export function keysOf(schema: JsonSchema, links: readonly JsonSchema[]): Key[] {
  const { properties = {}, required = [] } = schema.items ?? schema;
  return Object.entries(properties).flatMap(([name, child]) => {
    if (child.const !== undefined) return [];
    const key = keyOf(name, child, required.includes(name));
    const under = (prefix: string, inner: JsonSchema) =>
      keysOf(inner, links).map((each) => ({ ...each, path: `${prefix}.${each.path}` }));
    const kinds = (child.items ?? child).oneOf ?? (child.properties?.type?.const ? [child] : null);
    if (!kinds) return [key, ...under(key.path, child)];

    const types = kinds.map((kind) => code(typeOf(kind))).join(' or ');
    const isLink = kinds.every((kind) =>
      links.some((link) => isDeepStrictEqual(link.properties, kind.properties)),
    );
    if (isLink) return [{ ...key, isLink, limits: kinds.length < links.length ? types : '' }];
    return [
      { ...key, limits: `\`type\` ${types}` },
      ...kinds.flatMap((kind) => under(`${key.path}(${typeOf(kind)})`, kind)),
    ];
  });
}
