// Reading the settings' JSON Schema, and values that may not fit it yet.
import type { JsonSchema } from '../../src-main/api/types.ts';
import { translateEngineText } from '../i18n/t.ts';

export type { JsonSchema };

export type Values = Readonly<Record<string, unknown>>;

export function valuesOf(value: unknown): Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Values)
    : {};
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** A label, a help text or a choice, in the console's language. */
export function settingText(english: string): string {
  return translateEngineText('setting', english);
}

/** The key that tells a union's shapes apart, such as `type`. */
export function tagOf(options: readonly JsonSchema[]): string | undefined {
  return Object.keys(options[0]?.properties ?? {}).find((key) =>
    options.every((option) => option.properties?.[key]?.const !== undefined),
  );
}

/** The least that a new item needs to be drawn. */
export function blankOf(shape: JsonSchema): unknown {
  const [option] = shape.oneOf ?? [];
  if (shape.default !== undefined) return shape.default;
  if (option) return blankOf(option);
  if (shape.const !== undefined || shape.enum) return shape.const ?? shape.enum?.[0];
  if (shape.type === 'array') return [];
  if (shape.type !== 'object') return undefined;
  return Object.fromEntries(
    (shape.required ?? []).map((key) => [key, blankOf(shape.properties?.[key] ?? {})]),
  );
}
