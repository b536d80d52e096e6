import type { Person } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';
import { ChoiceField, TextField } from '../parts/Field.tsx';
import { CATEGORY_NAMES, LEVEL_NAMES } from './roles.ts';

export interface UserDraft extends Person {
  readonly password: string;
  readonly again: string;
}

export const NEW_USER: UserDraft = {
  name: '',
  category: 'Master Control Operator',
  level: 'E',
  password: '',
  again: '',
};

/** What the engine takes. Throws if the password was not typed the same twice. */
export function userChangeOf({ again, password, ...person }: UserDraft) {
  if (password !== again) throw new Error(t('The two passwords differ.'));
  return { ...person, password: password || undefined };
}

interface Props {
  readonly user: UserDraft;
  readonly isNew: boolean;
  readonly onChange: (user: UserDraft) => void;
}

export function UserForm({ user, isNew, onChange }: Props) {
  const set = (key: keyof UserDraft) => (value: string) => onChange({ ...user, [key]: value });
  const hint = isNew
    ? t('At least 15 characters, and no dictionary words, as the FCC requires.')
    : t('Leave it empty to keep the old one.');
  return (
    <div className="stack">
      {isNew && <TextField label={t('Name')} value={user.name} onChange={set('name')} />}
      <ChoiceField
        label={t('Category')}
        hint={t('Decides which real warnings they may send.')}
        options={Object.entries(CATEGORY_NAMES)}
        value={user.category}
        onChange={set('category')}
      />
      <ChoiceField
        label={t('Level')}
        options={Object.entries(LEVEL_NAMES)}
        value={user.level}
        onChange={set('level')}
      />
      <TextField
        label={t('Password')}
        hint={hint}
        type="password"
        autoComplete="new-password"
        value={user.password}
        onChange={set('password')}
      />
      <TextField
        label={t('The password again')}
        type="password"
        autoComplete="new-password"
        value={user.again}
        onChange={set('again')}
      />
    </div>
  );
}
