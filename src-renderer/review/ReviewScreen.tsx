import './review.css';
import { useState } from 'react';
import type { ReviewView } from '../../src-main/api/review-types.ts';
import { useEngineQuery } from '../engine/queries.ts';
import { useHasRight, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { RequireRight } from '../parts/RequireRight.tsx';
import { Section } from '../parts/Section.tsx';
import { Archive } from './Archive.tsx';
import { Calendar } from './Calendar.tsx';
import { CrossCheck } from './CrossCheck.tsx';
import { Equipment } from './Equipment.tsx';
import { dayAndTime } from './labels.ts';
import { Reports } from './Reports.tsx';
import { SchedulerNotice } from './SchedulerNotice.tsx';
import { WeekDetails } from './WeekDetails.tsx';

function Plans({ planned: { weekly, monthly } }: Pick<ReviewView, 'planned'>) {
  const { timeZone, country } = useStation().station;
  const at = (time: number) => ({ time: dayAndTime(time, timeZone) });
  const words = [
    country === 'CA' && t('A station in Canada owes no SAME tests.'),
    weekly && t('The weekly test is planned for {time}.', at(weekly)),
    monthly && t('The monthly test is planned for {time}.', at(monthly)),
  ].filter(Boolean);
  return words.length > 0 && <p className="quiet">{words.join(' ')}</p>;
}

export function ReviewScreen() {
  const { entries, caller } = useStation();
  const mayConfigure = useHasRight('configure');
  // The week before which each page after the first begins.
  const [pages, setPages] = useState<readonly string[]>([]);
  const [chosen, choose] = useState<string>();
  const path = `/api/review${pages.length > 0 ? `?before=${pages.at(-1)}` : ''}`;
  const minute = Math.floor(Date.now() / 60_000);
  const { data, error } = useEngineQuery<ReviewView>(path, [entries[0]?.seq, caller.name, minute]);
  if (!data) return <ErrorMessage text={error?.message} />;

  const { weeks, hasOlder, maySign } = data;
  const week =
    weeks.find(({ id }) => id === chosen) ??
    weeks.find(({ state, signature }) => state !== 'open' && !signature) ??
    weeks[0];
  // It stays open once it is signed, so that the signature is seen.
  if (week && week.id !== chosen) choose(week.id);
  return (
    <div className="stack review">
      <RequireRight right="operate" />
      {mayConfigure && <CrossCheck />}
      <div className="weeks">
        <Section title={t('Weekly review')}>
          <div className="stack">
            <SchedulerNotice />
            <Plans planned={data.planned} />
            <Calendar weeks={weeks} chosen={week?.id} onChoose={choose} />
            {(hasOlder || pages.length > 0) && (
              <div className="keys">
                <button
                  type="button"
                  disabled={pages.length === 0}
                  onClick={() => setPages(pages.slice(0, -1))}
                >
                  {t('Later weeks')}
                </button>
                <button
                  type="button"
                  disabled={!hasOlder}
                  onClick={() => setPages([...pages, weeks.at(-1)?.id ?? ''])}
                >
                  {t('Earlier weeks')}
                </button>
              </div>
            )}
          </div>
        </Section>
        {week && <WeekDetails key={week.id} week={week} maySign={maySign} />}
      </div>
      <div className="pair">
        <Reports />
        <Equipment outages={data.outages} />
        <Archive view={data} />
      </div>
    </div>
  );
}
