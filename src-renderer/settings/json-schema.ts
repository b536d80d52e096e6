// The little of JSON Schema that the engine's settings use.

import { SETTING_PHRASES } from '../words/setting-phrases.ts';
import { translated } from '../words/t.ts';

export interface JsonSchema {
  readonly type?: string;
  readonly format?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: JsonSchema | boolean;
  readonly items?: JsonSchema;
  readonly maxItems?: number;
  readonly oneOf?: readonly JsonSchema[];
  readonly anyOf?: readonly JsonSchema[];
}

export type Values = Readonly<Record<string, unknown>>;

export function valuesOf(value: unknown): Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Values)
    : {};
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export { keyWords } from './key-words.ts';

export function settingWords(english: string): string {
  return translated(SETTING_PHRASES, english);
}

/** The key that tells a union's shapes apart, such as `type`. */
export function tagOf(options: readonly JsonSchema[]): string | undefined {
  return Object.keys(options[0]?.properties ?? {}).find((key) =>
    options.every((option) => option.properties?.[key]?.const !== undefined),
  );
}

/** The least that a new item needs to be drawn. */
export function blankOf(shape: JsonSchema): unknown {
  const [option] = shape.oneOf ?? shape.anyOf ?? [];
  if (shape.default !== undefined) return shape.default;
  if (option) return blankOf(option);
  if (shape.const !== undefined || shape.enum) return shape.const ?? shape.enum?.[0];
  if (shape.type === 'array') return [];
  if (shape.type !== 'object') return undefined;
  return Object.fromEntries(
    (shape.required ?? []).map((key) => [key, blankOf(shape.properties?.[key] ?? {})]),
  );
}
