// Settings as people type them, to settings as the schema spells them: keys and fixed words in
// any letter case, stray spaces, numbers in quotes, one value where a list belongs.
import type { z } from 'zod';

type Shape = z.core.JSONSchema.JSONSchema;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function asShape(shape: unknown): Shape {
  return isRecord(shape) ? shape : {};
}

function spelling<Word>(text: string, words: readonly Word[]): Word | undefined {
  return words.find((word) => String(word).trim().toLowerCase() === text.trim().toLowerCase());
}

/** JSON has no comments, so people write them as keys. */
function isComment(key: string): boolean {
  return /^(\/\/|#|_|\$schema$|comment$)/i.test(key);
}

/** Of several object shapes, the one whose fixed words, such as `type`, the value has. */
function chooseShape(value: unknown, options: readonly Shape[]): Shape {
  if (!isRecord(value)) return options.find((option) => option.type === typeof value) ?? {};
  const fits = (option: Shape) =>
    Object.entries(option.properties ?? {}).every(([key, property]) => {
      const word = asShape(property).const;
      const given = value[spelling(key, Object.keys(value)) ?? key];
      return word === undefined || spelling(String(given), [word]) !== undefined;
    });
  return options.find((option) => option.type !== 'string' && fits(option)) ?? {};
}

function tidyObject(value: Record<string, unknown>, shape: Shape): unknown {
  const properties = shape.properties ?? {};
  const entries = Object.entries(value).flatMap(([typed, child]) => {
    const key = spelling(typed, Object.keys(properties));
    if (key === undefined) {
      return shape.properties && isComment(typed)
        ? []
        : [[typed, tidy(child, asShape(shape.additionalProperties))]];
    }
    if (key !== typed && key in value) return [[typed, child]];
    return child === null ? [] : [[key, tidy(child, asShape(properties[key]))]];
  });
  return Object.fromEntries(entries);
}

function tidyText(text: string, shape: Shape): unknown {
  const trimmed = text.replace(/^[ \t\u00a0\u200b\u3000]+|[ \t\u00a0\u200b\u3000]+$/g, '');
  if (shape.type === 'boolean') return spelling(text, [true, false]) ?? text;
  if (shape.type === 'number' || shape.type === 'integer') {
    return /^-?\d+(\.\d+)?$/.test(trimmed) ? Number(trimmed) : text;
  }
  // A password or a device's command means its spaces.
  if (shape.format === 'verbatim') return text;
  return spelling(text, shape.enum ?? (shape.const === undefined ? [] : [shape.const])) ?? trimmed;
}

export function tidy(value: unknown, shape: Shape): unknown {
  const options = shape.oneOf ?? shape.anyOf;
  if (options) return tidy(value, chooseShape(value, options.map(asShape)));
  if (shape.type === 'array') {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    return items.map((item) => tidy(item, asShape(shape.items)));
  }
  if (isRecord(value)) return tidyObject(value, shape);
  return typeof value === 'string' ? tidyText(value, shape) : value;
}
