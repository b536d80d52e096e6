// The settings' JSON Schema with a title on every key and every kind. The console's form, the
// translators' catalogues and the settings reference are all made from it.
import { DRIVERS } from '../../../drivers/registry.ts';
import { settingsShape } from './load.ts';

/** The little of JSON Schema that the settings use. */
export interface JsonSchema {
  readonly type?: string;
  readonly format?: string;
  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly maxItems?: number;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly items?: JsonSchema;
  /** The kinds of a discriminated union, which their `type` tells apart. */
  readonly oneOf?: readonly JsonSchema[];
}

const ACRONYMS = /\b(id|url|tls|pin|dsr|pty|rds|edxl|rf|rtu|tcp|snmp|mqtt|http|pid|eas)\b/g;

/** "baudRate" is "Baud rate". Where that reads badly, the schema says `.meta({ title })`. */
function defaultTitle(key: string): string {
  const words = key
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(ACRONYMS, (word) => word.toUpperCase())
    .replace('EAS plus', 'EAS+')
    .replace(/\bids\b/, 'IDs')
    .replace(/ ms$/, ', in ms');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function typeOf(kind: JsonSchema): string {
  return String(kind.properties?.type?.const);
}

export function withTitles(schema: JsonSchema, key = ''): JsonSchema {
  const { properties, items, oneOf } = schema;
  const keys = Object.entries(properties ?? {}).map(([name, child]) => [
    name,
    withTitles({ title: defaultTitle(name), ...child }, name),
  ]);
  const kinds = oneOf?.map((kind) => {
    const driver = key === 'devices' ? DRIVERS.get(typeOf(kind)) : undefined;
    return withTitles({ title: driver?.title ?? typeOf(kind), ...kind });
  });
  return {
    ...schema,
    ...(properties && { properties: Object.fromEntries(keys) }),
    ...(items && { items: withTitles(items, key) }),
    ...(kinds && { oneOf: kinds }),
  };
}

export function formSchema(): JsonSchema {
  return withTitles(settingsShape() as JsonSchema);
}
