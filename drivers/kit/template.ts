import { z } from 'zod';

/** A command that the engineer writes. A misspelt `{field}` is refused, not sent. */
export function templateSetting(fields: readonly string[], usual: string, description: string) {
  const isKnown = ([, field = '']: RegExpExecArray) => fields.includes(field.toLowerCase());
  return z
    .string()
    .max(500)
    .regex(/^[ -~]*$/, 'should be plain ASCII on one line')
    .refine(
      (template) => [...template.matchAll(/\{(\w+)\}/g)].every(isKnown),
      `can use only ${fields.map((field) => `{${field}}`).join(', ')}`,
    )
    .default(usual)
    .describe(description);
}

/** In one pass, so that a value is never read as a field. */
export function fill(template: string, values: Readonly<Record<string, string | number>>): string {
  return template.replace(
    /\{(\w+)\}/g,
    (_, field: string) => `${values[field.toLowerCase()] ?? ''}`,
  );
}

export const LINE_ENDS = { cr: '\r', lf: '\n', crlf: '\r\n' } as const;

export function lineEndSetting(usual: keyof typeof LINE_ENDS) {
  return z.enum(['cr', 'lf', 'crlf']).default(usual).describe('What ends each command.');
}
