import type { ComponentProps } from 'react';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';

export function TonesWarning(props: Omit<ComponentProps<typeof Confirm>, 'title' | 'children'>) {
  return (
    <Confirm title={t('Play real alert tones aloud?')} {...props}>
      <p>
        {t(
          'These tones can set off any EAS receiver that hears them. Make sure that no microphone in this room is on the air.',
        )}
      </p>
    </Confirm>
  );
}
