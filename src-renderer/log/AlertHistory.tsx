import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { Entry } from '../../src-main/api/types.ts';
import { ProofOfAir } from '../alert/ProofOfAir.tsx';
import { Recording } from '../alert/Recording.tsx';
import { VersionsButton } from '../alert/Versions.tsx';
import { useAction } from '../engine/action.ts';
import { useEngineQuery } from '../engine/queries.ts';
import { request, requestFile, withToken } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { CorrectionButton } from '../originate/FalseAlert.tsx';
import { Dialog } from '../parts/Dialog.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { localTime } from '../parts/time.ts';
import { entryDetails, entryLabel, isTrouble } from './entry-labels.ts';
import { ProfileChecks } from './ProfileChecks.tsx';

const MAX_SHOWN_BYTES = 200_000;

async function readOriginal(seq: number): Promise<string> {
  const file = await requestFile(`/api/log/${seq}/original`);
  const bytes = new Uint8Array(await file.slice(0, MAX_SHOWN_BYTES).arrayBuffer());
  const encoding = ({ 255: 'utf-16le', 254: 'utf-16be' } as Record<number, string>)[bytes[0] ?? 0];
  const text = new TextDecoder(encoding)
    .decode(bytes)
    .replace(/(?<=<(\w+:)?derefUri>)[^<]{200,}/g, '…');
  return file.size > MAX_SHOWN_BYTES ? `${text}…` : text;
}

function Original({ seq }: { readonly seq: number }) {
  const [isOpen, setOpen] = useState(false);
  const { data } = useQuery({
    queryKey: ['original', seq],
    queryFn: () => readOriginal(seq),
    enabled: isOpen,
    gcTime: 0,
  });
  return (
    <>
      <div className="keys">
        <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {t('Original message')}
        </button>
        <a href={withToken(`/api/log/${seq}/original`)}>{t('Save')}</a>
      </div>
      {isOpen && <pre>{data}</pre>}
    </>
  );
}

/** `isOther` if it is about another message of the thread. */
function Step({ entry, isOther }: { readonly entry: Entry; readonly isOther: boolean }) {
  const { timeZone } = useStation().station;
  return (
    <li className={[isTrouble(entry) && 'trouble', isOther && 'related'].filter(Boolean).join(' ')}>
      {isOther && (
        <p className="quiet">
          {t('Related message:')}{' '}
          {[entry.title, entry.identifier ?? entry.source].filter(Boolean).join(' · ')}
        </p>
      )}
      <p>
        <span className="mono quiet">
          {localTime(entry.at, timeZone, 'yyyy-MM-dd HH:mm:ss.SSS')}
        </span>{' '}
        <b className="kind">{entryLabel(entry)}</b> {entryDetails(entry)}
      </p>
      {entry.signer && <p className="quiet">{t('Signed by {name}', { name: entry.signer })}</p>}
      {entry.text && <p className="quiet spoken">{entry.text}</p>}
      {entry.channels && !isOther && <ProfileChecks channels={entry.channels} />}
      {entry.original && <Original seq={entry.seq} />}
      {entry.audio && (
        <Recording
          seq={entry.seq}
          label={entry.kind === 'air-end' ? t('Play it as aired') : t('Listen')}
        />
      )}
    </li>
  );
}

/** All that happened to a message and to the rest of its thread. */
export function AlertHistory({
  message,
  onClose,
}: {
  readonly message: number;
  readonly onClose: () => void;
}) {
  const { station, entries } = useStation();
  const { go } = useNavigation();
  const { run, problem } = useAction();
  const seq = entries.find((entry) => entry.message === message)?.seq;
  const all = useEngineQuery<Entry[]>(`/api/alerts/${message}/story`, seq).data ?? [];
  // A recording's hash is for `tocsin log --verify`, and another entry offers the recording.
  const story = all.filter(({ kind }) => kind !== 'saved');
  const own = story.filter((entry) => entry.message === message);
  const [first] = own;
  const start = own.findLast(({ kind }) => kind === 'air-start');
  const replay = () =>
    run(() =>
      request('POST', `/api/practice/replay/${first?.seq}`).then(() => go({ screen: 'panel' })),
    );
  return (
    <Dialog title={first?.title ?? first?.from ?? t('Details')} className="wide" onClose={onClose}>
      <div className="alert-head">
        <p className="alert-title mono quiet">
          {first?.header}
          <br />
          {first?.identifier}
        </p>
        <button type="button" onClick={onClose}>
          {t('Close')}
        </button>
      </div>
      {own.some(({ kind }) => kind === 'air-end') && <ProofOfAir id={message} seq={seq} />}
      <ol className="timeline">
        {story.map((entry) => (
          <Step key={entry.seq} entry={entry} isOther={entry.message !== message} />
        ))}
      </ol>
      <div className="keys">
        {first?.result === 'accepted' && <VersionsButton id={message} />}
        {start && <CorrectionButton start={start} />}
        {station.practice && first?.original && (
          <button type="button" onClick={replay}>
            {t('Replay it as new')}
          </button>
        )}
      </div>
      <ErrorMessage text={problem} />
    </Dialog>
  );
}
