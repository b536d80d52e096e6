import { useDesk } from '../engine/queries.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';

export function WeekTests() {
  const { timeZone } = useStation().station;
  const week = useDesk()?.week;
  const rows = week && [
    { name: t('Weekly test sent'), at: week.weeklySentAt, isExcused: week.monthlyCounts },
    { name: t('Monthly test sent'), at: week.monthlySentAt, isExcused: false },
    ...week.received.map(({ source, at }) => ({
      name: t('From {source}', { source }),
      at,
      isExcused: false,
    })),
  ];
  return (
    <section className="week" aria-label={t('Tests this week')}>
      <h2>{t('Tests this week')}</h2>
      <dl>
        {rows?.map(({ name, at, isExcused }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd className={at ? 'done' : 'quiet'}>
              {at
                ? `✓ ${localTime(at, timeZone, 'MM/dd HH:mm')}`
                : isExcused
                  ? t('not needed')
                  : t('not yet')}
            </dd>
          </div>
        ))}
        {week?.monthlyRelay && (
          <div>
            <dt>{t('Monthly test received')}</dt>
            <dd className="notice">
              {week.monthlyRelay === 'owed' ? t('not relayed yet') : t('not relayed in time')}
            </dd>
          </div>
        )}
      </dl>
    </section>
  );
}
