import type { Entry } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';

function finding(name: string, failing: readonly string[]): string {
  return failing.length === 0
    ? t('It meets the profile for {name}.', { name })
    : t('It fails the profile for {name} in: {elements}.', { name, elements: failing.join(', ') });
}

export function ProfileChecks({ channels }: { readonly channels: NonNullable<Entry['channels']> }) {
  return (
    <p className="quiet">
      {finding(t('wireless alerts (CMAS)'), channels.cmas)}{' '}
      {finding('HazCollect', channels.hazCollect)}
    </p>
  );
}
