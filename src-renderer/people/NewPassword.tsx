import { useEffect, useEffectEvent, useState } from 'react';
import { useAction } from '../engine/action.ts';
import { request } from '../engine/request.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { TextField } from '../parts/Field.tsx';

export interface TypedTwice {
  readonly password: string;
  readonly again: string;
}

export const PASSWORD_RULE = t(
  'At least 15 characters, and no dictionary words, as the FCC requires.',
);

/** Throws if it was not typed the same twice. */
export function agreedPassword({ password, again }: TypedTwice): string {
  if (password !== again) throw new Error(t('The two passwords differ.'));
  return password;
}

interface Props {
  readonly label: string;
  readonly hint: string;
  readonly value: TypedTwice;
  readonly onChange: (value: Partial<TypedTwice>) => void;
}

export function NewPassword({ label, hint, value, onChange }: Props) {
  const [generated, setGenerated] = useState<string | null>(null);
  const { run, busy, problem } = useAction();
  async function generate() {
    const { password } = await request<{ password: string }>('GET', '/api/session/password');
    setGenerated(password);
  }
  // Put in by an effect, so that what was typed elsewhere in the form meanwhile is kept.
  const fill = useEffectEvent((password: string) => onChange({ password, again: password }));
  useEffect(() => {
    if (generated) fill(generated);
  }, [generated]);

  return (
    <>
      <TextField
        label={label}
        hint={hint}
        type="password"
        autoComplete="new-password"
        value={value.password}
        onChange={(password) => onChange({ password })}
      />
      <TextField
        label={t('The password again')}
        type="password"
        autoComplete="new-password"
        value={value.again}
        onChange={(again) => onChange({ again })}
      />
      <div className="keys">
        <button type="button" aria-busy={busy} onClick={() => run(generate)}>
          {t('Generate one')}
        </button>
        <p aria-live="polite">
          {generated === value.password && (
            <>
              <b className="mono">{generated}</b> {t('Keep it safe now: it is not shown again.')}
            </>
          )}
        </p>
      </div>
      <ErrorMessage text={problem} />
    </>
  );
}
