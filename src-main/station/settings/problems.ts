// What is wrong with a setting, in words that name the key and what it should be.
import type { z } from 'zod';
import { SECRET_KEY } from '../../text/secrets.ts';

type Issue = z.core.$ZodIssue;

const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'a section in { }',
};

function keyOf(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return steps.join('').replace(/^\./, '') || 'The file';
}

function oneOf(values: readonly unknown[]): string {
  return `should be one of ${values.map((value) => JSON.stringify(value)).join(', ')}`;
}

function bound(word: string, limit: number | bigint, origin: string): string {
  if (origin === 'array') return `should have at ${word} ${limit} in its list`;
  return `should be at ${word} ${limit}${origin === 'string' ? ' characters long' : ''}`;
}

function demand(issue: Issue): string {
  switch (issue.code) {
    case 'invalid_type':
      return `should be ${TYPE_WORDS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return oneOf(issue.values);
    case 'too_small':
      return bound('least', issue.minimum, issue.origin);
    case 'too_big':
      return bound('most', issue.maximum, issue.origin);
    case 'invalid_union':
      return 'options' in issue && Array.isArray(issue.options)
        ? oneOf(issue.options)
        : 'is not in a form that Tocsin knows';
    default:
      return /^(should|must) /.test(issue.message) ? issue.message : `is wrong: ${issue.message}`;
  }
}

const HAS_CREDENTIALS = /@|[?&]pin=/i;

function found({ input, path }: Issue): string {
  if (typeof input === 'object' || input === undefined) return '';
  const key = String(path.at(-1));
  if (SECRET_KEY.test(key)) return '';
  if (/url|proxy|broker/i.test(key) && HAS_CREDENTIALS.test(String(input))) return '';
  return `, not ${JSON.stringify(input).slice(0, 60)}`;
}

export function describeProblems(issues: readonly Issue[]): string[] {
  return issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map(
          (key) => `${keyOf([...issue.path, key])} is not a setting. Check its spelling.`,
        )
      : `${keyOf(issue.path)} ${demand(issue)}${found(issue)}.`,
  );
}
