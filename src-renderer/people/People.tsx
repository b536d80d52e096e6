import { useState } from 'react';
import type { Person } from '../../src-main/api/types.ts';
import { useEngineQuery } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { signIn } from '../engine/session.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { Section } from '../parts/Section.tsx';
import { CATEGORY_NAMES, LEVEL_NAMES } from './roles.ts';
import { NEW_USER, type UserDraft, UserForm, userChangeOf } from './UserForm.tsx';

export function People() {
  const { caller } = useStation();
  const { data: users = [], refetch } = useEngineQuery<Person[]>('/api/users');
  const [editing, setEditing] = useState<{ user: UserDraft; isNew: boolean } | null>(null);
  const [leaving, setLeaving] = useState<string | null>(null);

  async function save(user: UserDraft, isNew: boolean) {
    const isTaken = users.some(({ name }) => name.toLowerCase() === user.name.trim().toLowerCase());
    if (isNew && isTaken) throw new Error(t('There is already a user of that name.'));
    await request('PUT', '/api/users', userChangeOf(user));
    // The first user, or one's own new password, would otherwise end one's own rights.
    if (user.password && (!caller.hasUsers || user.name === caller.name))
      await signIn(user.name, user.password);
    await refetch();
  }

  const addKey = (
    <button
      type="button"
      onClick={() =>
        setEditing({ user: { ...NEW_USER, level: users.length > 0 ? 'M' : 'E' }, isNew: true })
      }
    >
      {t('Add a user…')}
    </button>
  );
  return (
    <Section title={t('People')} aside={addKey}>
      {users.length === 0 && (
        <p className="notice">
          {t(
            'There are no users, so anyone at this desk may do anything, and the log cannot say who did it.',
          )}
        </p>
      )}
      <ul className="stack">
        {users.map((user) => (
          <li key={user.name} className="alert-head">
            <p className="alert-title">
              <b>{user.name}</b>
              <br />
              <span className="quiet">
                {CATEGORY_NAMES[user.category]} · {LEVEL_NAMES[user.level]}
              </span>
            </p>
            <button
              type="button"
              aria-label={t('Change {name}', { name: user.name })}
              onClick={() => setEditing({ user: { ...NEW_USER, ...user }, isNew: false })}
            >
              {t('Change…')}
            </button>
            <button
              type="button"
              aria-label={t('Remove {name}', { name: user.name })}
              onClick={() => setLeaving(user.name)}
            >
              {t('Remove…')}
            </button>
          </li>
        ))}
      </ul>
      {editing && (
        <Confirm
          title={editing.isNew ? t('A new user') : editing.user.name}
          action={t('Save the user')}
          tone="plain"
          onConfirm={() => save(editing.user, editing.isNew)}
          onClose={() => setEditing(null)}
        >
          <UserForm {...editing} onChange={(user) => setEditing({ ...editing, user })} />
        </Confirm>
      )}
      {leaving && (
        <Confirm
          title={t('Remove {name}', { name: leaving })}
          action={t('Remove it')}
          onConfirm={() =>
            request('DELETE', `/api/users/${encodeURIComponent(leaving)}`).then(() => refetch())
          }
          onClose={() => setLeaving(null)}
        >
          <p>{t('They are signed out at once. What they did stays in the log.')}</p>
        </Confirm>
      )}
    </Section>
  );
}
