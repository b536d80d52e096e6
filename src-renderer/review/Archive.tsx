import type { ReviewView } from '../../src-main/api/review-types.ts';
import { useAction } from '../engine/action.ts';
import { request } from '../engine/request.ts';
import { useHasRight, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Section } from '../parts/Section.tsx';
import { dayAndTime } from './labels.ts';

function JobButton({ job, label }: { readonly job: 'backup' | 'verify'; readonly label: string }) {
  const { run, busy, problem } = useAction();
  return (
    <>
      <button
        type="button"
        disabled={!useHasRight('configure') || busy}
        onClick={() => run(() => request('POST', `/api/archive/${job}`))}
      >
        {busy ? t('Working…') : label}
      </button>
      <ErrorMessage text={problem} />
    </>
  );
}

export function Archive({
  view: { lastBackup, lastVerified, head },
}: {
  readonly view: ReviewView;
}) {
  const { timeZone } = useStation().station;
  const timeOf = ({ at }: { at: string }) => ({ time: dayAndTime(at, timeZone) });
  return (
    <Section title={t('Backups and integrity')}>
      <div className="stack archive">
        <p>
          {lastBackup
            ? t('Last backup: {time}', timeOf(lastBackup))
            : t('No backup has been made yet.')}{' '}
          <small>{lastBackup?.from}</small>
        </p>
        {lastVerified?.result === 'altered' ? (
          <p className="missed">{lastVerified.reason}</p>
        ) : (
          <p>
            {lastVerified
              ? t('The log was whole at {time}.', timeOf(lastVerified))
              : t('The log has not been verified yet.')}
          </p>
        )}
        <small>
          {t('Head of the chain')} <span className="mono">{head}</span>
        </small>
        <div className="keys">
          <JobButton job="backup" label={t('Back up now')} />
          <JobButton job="verify" label={t('Verify the log')} />
        </div>
      </div>
    </Section>
  );
}
