import type { ReactNode } from 'react';
import { useHasRight } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { useNavigation } from './navigation.ts';

/** Shows its children to those with the right, and to the rest how to get it. */
export function RequireRight({
  right,
  children,
}: {
  readonly right: 'operate' | 'configure';
  readonly children?: ReactNode;
}) {
  const { askToSignIn } = useNavigation();
  if (useHasRight(right)) return children;
  return (
    <p className="keys notice">
      {right === 'operate'
        ? t('Sign in as an operator to act on alerts.')
        : t('Sign in as an engineer to change settings.')}
      <button type="button" className="primary" onClick={askToSignIn}>
        {t('Sign in')}
      </button>
    </p>
  );
}
