import type { Draft } from '../../src-main/api/types.ts';
import { AlertTexts } from '../alert/AlertDetails.tsx';
import { useNames } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { useIdempotencyKey, usePreview } from './preview.ts';
import { SendingDoubts } from './SendingDoubts.tsx';

export function SendTest({
  draft,
  onClose,
}: {
  readonly draft: Draft;
  readonly onClose: () => void;
}) {
  const { preview, problem, isReady } = usePreview(draft);
  const key = useIdempotencyKey();
  const { go } = useNavigation();
  return (
    <Confirm
      title={t('Test: {event}', { event: useNames().event(draft.event) })}
      action={t('Send the test')}
      tone="test"
      isReady={isReady}
      onConfirm={() =>
        request('POST', '/api/desk/test', { draft, key }).then(() => go({ screen: 'panel' }))
      }
      onClose={onClose}
    >
      {preview && <AlertTexts alert={preview} />}
      {preview && !preview.hasVoice && (
        <p className="quiet">{t('Only the codes go out, with no speech.')}</p>
      )}
      {problem ? <ErrorMessage text={problem} /> : <SendingDoubts {...preview} />}
    </Confirm>
  );
}
