import { useState } from 'react';
import { useAction } from '../engine/action.ts';
import { signIn } from '../engine/session.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { TextField } from '../parts/Field.tsx';

export function SignIn({ onDone }: { readonly onDone?: () => void }) {
  const [name, setName] = useState('');
  const [password, setPassword] = useState('');
  const { run, busy, problem } = useAction();
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        run(() => signIn(name, password).then(onDone));
      }}
    >
      <TextField label={t('Name')} autoComplete="username" value={name} onChange={setName} />
      <TextField
        label={t('Password')}
        type="password"
        autoComplete="current-password"
        value={password}
        onChange={setPassword}
      />
      <ErrorMessage text={problem} />
      <button type="submit" className="primary" disabled={busy}>
        {t('Sign in')}
      </button>
    </form>
  );
}
