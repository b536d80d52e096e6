import { useState } from 'react';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { TextField } from '../parts/Field.tsx';
import { agreedPassword, NewPassword, PASSWORD_RULE } from './NewPassword.tsx';

function OwnPassword({ onClose }: { readonly onClose: () => void }) {
  const [typed, setTyped] = useState({ old: '', password: '', again: '' });
  return (
    <Confirm
      title={t('Change your password')}
      action={t('Change it')}
      tone="plain"
      onConfirm={() =>
        request('POST', '/api/session/password', {
          old: typed.old,
          password: agreedPassword(typed),
        })
      }
      onClose={onClose}
    >
      <TextField
        label={t('Present password')}
        type="password"
        autoComplete="current-password"
        value={typed.old}
        onChange={(old) => setTyped({ ...typed, old })}
      />
      <NewPassword
        label={t('New password')}
        hint={PASSWORD_RULE}
        value={typed}
        onChange={(change) => setTyped({ ...typed, ...change })}
      />
    </Confirm>
  );
}

export function OwnPasswordButton() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        {t('Password…')}
      </button>
      {isOpen && <OwnPassword onClose={() => setOpen(false)} />}
    </>
  );
}

/** It covers nothing and takes no focus. It goes last on the page, so that it moves no key. */
export function WeakPasswordBand() {
  const [isOpen, setOpen] = useState(false);
  const { hasWeakPassword } = useStation().caller;
  return (
    <>
      {hasWeakPassword && (
        <footer className="band">
          <span className="notice">
            {t('Your password is easy to guess. It still works: change it when you have a moment.')}
          </span>
          <button type="button" onClick={() => setOpen(true)}>
            {t('Change it…')}
          </button>
        </footer>
      )}
      {isOpen && <OwnPassword onClose={() => setOpen(false)} />}
    </>
  );
}
