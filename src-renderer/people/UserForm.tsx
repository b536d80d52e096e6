import type { Person } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';
import { ChoiceField, TextField } from '../parts/Field.tsx';
import { agreedPassword, NewPassword, PASSWORD_RULE, type TypedTwice } from './NewPassword.tsx';
import { CATEGORY_NAMES, LEVEL_NAMES } from './roles.ts';

export type UserDraft = Person & TypedTwice;

export const NEW_USER: UserDraft = {
  name: '',
  category: 'Master Control Operator',
  level: 'E',
  password: '',
  again: '',
};

/** What the engine takes. Throws if the password was not typed the same twice. */
export function userChangeOf({ again, password, ...person }: UserDraft) {
  return { ...person, password: agreedPassword({ password, again }) || undefined };
}

interface Props {
  readonly user: UserDraft;
  readonly isNew: boolean;
  readonly onChange: (user: UserDraft) => void;
}

export function UserForm({ user, isNew, onChange }: Props) {
  const set = (key: keyof UserDraft) => (value: string) => onChange({ ...user, [key]: value });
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
      <NewPassword
        label={t('Password')}
        hint={isNew ? PASSWORD_RULE : t('Leave it empty to keep the old one.')}
        value={user}
        onChange={(change) => onChange({ ...user, ...change })}
      />
    </div>
  );
}
