import './versions.css';
import { diffWordsWithSpace } from 'diff';
import { useState } from 'react';
import type { VersionsView, VersionView } from '../../src-main/api/types.ts';
import { useAction } from '../engine/action.ts';
import { useEngineQuery } from '../engine/queries.ts';
import { request, requestFile } from '../engine/request.ts';
import { useHasRight, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Dialog } from '../parts/Dialog.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { localTime } from '../parts/time.ts';
import { ListenButton } from '../sound/ListenButton.tsx';

const STANDINGS: Readonly<Record<VersionView['standing'], string>> = {
  signed: t('Signed, and the signature holds'),
  unsigned: t('No signature was checked'),
  matched: t('Heard off the air, and two bursts agree'),
  recovered: t('Heard off the air, and pieced together'),
  own: t('Made at this station'),
};

const STATES: Readonly<Record<VersionView['state'], string>> = {
  waiting: t('Pending'),
  'on-air': t('On air'),
  aired: t('Aired'),
  unused: '',
};

/** Marks what `text` has that `other` lacks. */
function Marked({ text, other }: { readonly text: string; readonly other: string }) {
  let at = 0;
  return diffWordsWithSpace(other, text)
    .filter(({ removed }) => !removed)
    .map(({ value, added }) => {
      at += value.length;
      return added ? <mark key={at}>{value}</mark> : value;
    });
}

interface CardProps {
  readonly version: VersionView;
  readonly other: VersionView;
  /** Tocsin's reason, if this is its pick. */
  readonly pick: string | null;
  readonly hasAired: boolean;
  readonly onChoose: () => void;
}

function Card({ version, other, pick, hasAired, onChoose }: CardProps) {
  const { timeZone } = useStation().station;
  const mayOperate = useHasRight('operate');
  const isDoubtful = version.state === 'aired' && version.proof === 'doubtful';
  const state = isDoubtful ? t('Doubtful') : STATES[version.state];
  const isInUse = version.state === 'waiting' || version.state === 'on-air';
  return (
    <li className={`stack ${pick ? 'pick' : ''}`} aria-label={version.source}>
      <h3>
        {version.source} {state && <span className="tag">{state}</span>}
      </h3>
      <p className="quiet">
        {localTime(version.receivedAt, timeZone)} · {version.sender}
        <br />
        {STANDINGS[version.standing]}
        <br />
        {version.audio.description}
      </p>
      {pick && (
        <p className="done">
          <b>{t("Tocsin's pick.")}</b> {pick}
        </p>
      )}
      {version.hold && (
        <p className="notice">
          {t('Held.')} {version.hold}
        </p>
      )}
      <div className="keys">
        {version.audio.kind !== 'none' && (
          <ListenButton load={() => requestFile(`/api/alerts/${version.id}/preview`)} />
        )}
        <button
          type="button"
          className="primary"
          disabled={!mayOperate || isInUse || version.refusal !== null}
          onClick={onChoose}
        >
          {hasAired ? t('Queue this to air again') : t('Choose this one')}
        </button>
      </div>
      {!isInUse && version.refusal && <p className="quiet">{version.refusal}</p>}
      {version.texts.map(({ language, text }) => (
        <p key={language} lang={language}>
          <span className="tag">{language}</span>{' '}
          <Marked
            text={text}
            other={other.texts.find((each) => each.language === language)?.text ?? ''}
          />
        </p>
      ))}
    </li>
  );
}

function Versions({
  view: { versions, pick },
  onClose,
}: {
  readonly view: VersionsView;
  readonly onClose: () => void;
}) {
  const { run, problem } = useAction();
  const { go } = useNavigation();
  const picked = versions.find(({ id }) => id === pick.id);
  const hasAired = versions.some(({ state }) => state === 'aired');
  const choose = (id: number) =>
    run(async () => {
      await request('POST', `/api/alerts/${id}/choose`);
      onClose();
      go({ screen: 'panel' });
    });
  return (
    <Dialog title={t('Versions of this alert')} className="wide" onClose={onClose}>
      <div className="alert-head">
        <p className="alert-title">
          {t(
            'Differences are marked. The one you choose waits until you press Send, and airs under the same header.',
          )}
          <br />
          <span className="mono quiet">{picked?.header}</span>
        </p>
        <button type="button" onClick={onClose}>
          {t('Close')}
        </button>
      </div>
      <ErrorMessage text={problem} />
      <ol className="versions">
        {versions.map((version) => (
          <Card
            key={version.id}
            version={version}
            other={
              (version === picked ? versions.find((each) => each !== picked) : picked) ?? version
            }
            pick={version === picked && versions.length > 1 ? pick.reason : null}
            hasAired={hasAired}
            onChoose={() => choose(version.id)}
          />
        ))}
      </ol>
    </Dialog>
  );
}

/** Shown when there is something to choose between, or an aired alert that could air again. */
export function VersionsButton({ id }: { readonly id: number }) {
  const { entries } = useStation();
  const [isOpen, setOpen] = useState(false);
  const { data } = useEngineQuery<VersionsView>(`/api/alerts/${id}/versions`, entries[0]?.seq);
  const count = data?.versions.length ?? 0;
  const canAirAgain = data?.versions.some(
    ({ state, refusal }) => state === 'aired' && refusal === null,
  );
  if (!data || (count < 2 && !canAirAgain)) return null;
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        {count > 1 ? t('Compare {count} versions', { count }) : t('Air it again…')}
      </button>
      {isOpen && <Versions view={data} onClose={() => setOpen(false)} />}
    </>
  );
}
