import { useDesk } from '../engine/queries.ts';
import { useHasRight, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { useNavigation } from '../parts/navigation.ts';

/** Says so when nobody but an operator will send the weekly test. */
export function SchedulerNotice() {
  const { practice } = useStation().station;
  const { go } = useNavigation();
  const mayConfigure = useHasRight('configure');
  if (!useDesk()?.week.isUnscheduled || practice) return null;
  return (
    <p className="keys notice scheduler-notice">
      {t('The test scheduler is off: an operator must send each weekly test.')}
      {mayConfigure && (
        <button
          type="button"
          className="link"
          onClick={() => go({ screen: 'settings', section: 'compliance' })}
        >
          {t('Set it up…')}
        </button>
      )}
    </p>
  );
}
