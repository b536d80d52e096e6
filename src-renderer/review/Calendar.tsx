import type { ReviewedObligation, ReviewedWeek } from '../../src-main/api/review-types.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';
import { dutyName, mattersIn, STATES, weekStatus } from './labels.ts';

type Column = Pick<ReviewedObligation, 'kind' | 'source'>;

function columnsOf(weeks: readonly ReviewedWeek[]): Column[] {
  const all = weeks.flatMap(({ obligations }) => obligations);
  const sources = new Set(
    all.filter(({ kind }) => kind === 'received').map(({ source }) => source),
  );
  return [
    ...(all.some(({ kind }) => kind === 'sent') ? [{ kind: 'sent', source: null } as const] : []),
    ...[...sources].map((source) => ({ kind: 'received', source }) as const),
    { kind: 'monthly', source: null },
  ];
}

function Mark({ obligation }: { readonly obligation: ReviewedObligation }) {
  const { state, flaw, fact } = obligation;
  const { timeZone } = useStation().station;
  return (
    <p className={state}>
      {state === 'met' && fact
        ? `✓ ${fact.event} ${localTime(fact.at, timeZone, 'MM/dd')}`
        : STATES[state]}
      {flaw === 'doubtful' && <small className="at-risk">{`? ${t('Doubtful')}`}</small>}
      {flaw === 'wrong-hour' && <small className="at-risk">{`! ${t('Outside its hours')}`}</small>}
    </p>
  );
}

interface Props {
  readonly weeks: readonly ReviewedWeek[];
  readonly chosen: string | undefined;
  readonly onChoose: (week: string) => void;
}

export function Calendar({ weeks, chosen, onChoose }: Props) {
  const columns = columnsOf(weeks);
  return (
    <div className="sideways">
      <table className="calendar">
        <thead>
          <tr>
            <th scope="col">{t('Week of')}</th>
            {columns.map((column) => (
              <th key={dutyName(column)} scope="col">
                {dutyName(column)}
              </th>
            ))}
            <th scope="col">{t('To note')}</th>
            <th scope="col">{t('Signature')}</th>
          </tr>
        </thead>
        <tbody>
          {weeks.map((week) => (
            <tr key={week.id} aria-current={week.id === chosen}>
              <th scope="row">
                <button type="button" onClick={() => onChoose(week.id)}>
                  {week.id}
                </button>
              </th>
              {columns.map((column) => (
                <td key={dutyName(column)}>
                  {week.obligations
                    .filter((each) => dutyName(each) === dutyName(column))
                    .map((each) => (
                      <Mark key={each.duty} obligation={each} />
                    ))}
                </td>
              ))}
              <td className="at-risk">{mattersIn(week) > 0 && `! ${mattersIn(week)}`}</td>
              <td className={weekStatus(week).look}>{weekStatus(week).words}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
