import type { StationView } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';

export const READINESS_WORDS: Readonly<Record<StationView['readiness']['state'], string>> = {
  ready: t('Ready'),
  check: t('Check'),
  fault: t('Fault'),
};
