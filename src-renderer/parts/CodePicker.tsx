import { useState } from 'react';
import { t } from '../i18n/t.ts';
import { Field } from './Field.tsx';

const MAX_OFFERED = 8;

interface Props {
  readonly label: string;
  readonly hint?: string | undefined;
  readonly names: ReadonlyMap<string, string>;
  readonly nameOf: (code: string) => string;
  /** What a code looks like, so that one with no name can be typed. */
  readonly pattern: RegExp;
  readonly value: readonly string[];
  readonly onChange: (codes: string[]) => void;
}

function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

function offers(typed: string, { names, pattern, value }: Props): string[] {
  const words = plain(typed)
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0) return [];
  const found = [...names]
    .map(([code, name]) => ({ code, text: plain(`${name} ${code}`) }))
    .filter(({ text }) => words.every((word) => text.includes(word)))
    .map(({ code, text }) => ({
      code,
      rank: plain(code) === words[0] ? -1 : text.indexOf(words[0] ?? ''),
    }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ code }) => code);
  const own = found.length === 0 && pattern.test(typed.trim()) ? [typed.trim()] : [];
  return [...own, ...found].filter((code) => !value.includes(code)).slice(0, MAX_OFFERED);
}

/** A list of codes, chosen by name. Enter takes the first that is offered. */
export function CodePicker(props: Props) {
  const { label, hint, nameOf, value, onChange } = props;
  const [typed, setTyped] = useState('');
  const offered = offers(typed, props);
  function add(code: string | undefined) {
    if (!code) return;
    onChange([...value, code]);
    setTyped('');
  }

  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <>
          <input
            {...control}
            value={typed}
            autoComplete="off"
            placeholder={t('Type a name or a code')}
            onChange={({ target }) => setTyped(target.value)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter') return;
              event.preventDefault();
              add(offered[0]);
            }}
          />
          <ul className="offers">
            {offered.map((code) => (
              <li key={code}>
                <button
                  type="button"
                  onClick={() => {
                    add(code);
                    document.getElementById(control.id)?.focus();
                  }}
                >
                  {nameOf(code)} <span className="quiet mono">{code}</span>
                </button>
              </li>
            ))}
          </ul>
          <ul className="chips">
            {value.map((code) => (
              <li key={code}>
                <button
                  type="button"
                  aria-label={t('Remove {name}', { name: nameOf(code) })}
                  onClick={() => onChange(value.filter((each) => each !== code))}
                >
                  {nameOf(code)} ×
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
    </Field>
  );
}
