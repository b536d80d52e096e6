import { useState } from 'react';
import type { Draft } from '../../src-main/api/types.ts';
import { AlertTexts } from '../alert/AlertDetails.tsx';
import { useNames } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { TextField } from '../parts/Field.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { useIdempotencyKey, usePreview } from './preview.ts';
import { SendingDoubts } from './SendingDoubts.tsx';

interface Props {
  readonly draft: Draft;
  readonly needsSecond: boolean;
  readonly onClose: () => void;
}

export function SendWarning({ draft, needsSecond, onClose }: Props) {
  const { practice } = useStation().station;
  const { preview, isReady } = usePreview(draft);
  const [typedName, setTypedName] = useState('');
  const [second, setSecond] = useState({ name: '', password: '' });
  const { go } = useNavigation();
  const key = useIdempotencyKey();
  const event = useNames().event(draft.event);
  const send = () =>
    request('POST', '/api/desk/warning', {
      draft,
      key,
      typedName,
      second: needsSecond ? second : undefined,
    });

  return (
    <Confirm
      title={t('REAL WARNING: {event}', { event })}
      action={t('Warn the public now')}
      tone="warning"
      isReady={isReady && typedName.trim() !== ''}
      onConfirm={() => send().then(() => go({ screen: 'panel' }))}
      onClose={onClose}
    >
      <p>
        <b>
          {practice
            ? t('This is the practice station. At a real one, the public would hear this.')
            : t('This is not a test. People who hear this will act on it.')}
        </b>
      </p>
      <SendingDoubts {...preview} />
      {preview && <AlertTexts alert={preview} />}
      <TextField
        label={t('Type "{words}" to confirm', { words: event })}
        value={typedName}
        onChange={setTypedName}
      />
      {needsSecond && (
        <div className="row">
          <TextField
            label={t("Second person's name")}
            value={second.name}
            onChange={(name) => setSecond({ ...second, name })}
          />
          <TextField
            label={t("Second person's password")}
            type="password"
            autoComplete="new-password"
            value={second.password}
            onChange={(password) => setSecond({ ...second, password })}
          />
        </div>
      )}
    </Confirm>
  );
}
