import './log.css';
import type { Entry } from '../../src-main/api/types.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';
import { entryDetails, entryLabel, isTrouble } from './entry-labels.ts';

interface Props {
  readonly entries: readonly Entry[];
  readonly timeFormat: string;
  readonly onHistory: (message: number) => void;
}

export function EntryTable({ entries, timeFormat, onHistory }: Props) {
  const { timeZone, practice } = useStation().station;
  return (
    <table className="log">
      <thead>
        <tr>
          <th>{t('Time')}</th>
          <th>{t('What')}</th>
          <th>{t('Details')}</th>
        </tr>
      </thead>
      <tbody>
        {entries.map((entry) => {
          const { seq, at, message, title, identifier, from, source, downSince } = entry;
          const time = downSince && localTime(downSince, timeZone, timeFormat);
          return (
            <tr key={seq} className={isTrouble(entry) ? 'trouble' : undefined}>
              <td className="mono quiet">{localTime(at, timeZone, timeFormat)}</td>
              <td className="kind">{entryLabel(entry)}</td>
              <td className="detail">
                {entry.practice && !practice && <span className="tag">{t('Practice')}</span>}{' '}
                {message ? (
                  <button type="button" className="link" onClick={() => onHistory(message)}>
                    {title ?? identifier ?? from ?? t('Details')}
                  </button>
                ) : (
                  source
                )}{' '}
                <span className="quiet">
                  {entryDetails(entry)} {time && t('Down since {time}.', { time })}{' '}
                  {['waiver', 'unread'].includes(entry.kind) && entry.text}
                </span>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
