import { requestFile, withToken } from '../engine/request.ts';
import { t } from '../i18n/t.ts';
import { ListenButton } from '../sound/ListenButton.tsx';

/** The recording of a log entry, which holds real tones. */
export function Recording({ seq, label }: { readonly seq: number; readonly label: string }) {
  const path = `/api/log/${seq}/audio`;
  return (
    <div className="keys">
      <ListenButton label={label} hasTones load={() => requestFile(path)} />
      <a href={withToken(path)} download={`entry-${seq}.wav`}>
        {t('Save')}
      </a>
    </div>
  );
}
