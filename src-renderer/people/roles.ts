import type { Person } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';

export const CATEGORY_NAMES: Readonly<Record<Person['category'], string>> = {
  'Master Control Operator': t('Master Control Operator'),
  Engineering: t('Engineering'),
  Management: t('Management'),
  'Emergency Manager': t('Emergency Manager'),
  Police: t('Police'),
  Military: t('Military'),
  'Fire Department': t('Fire Department'),
};

export const LEVEL_NAMES: Readonly<Record<Person['level'], string>> = {
  A: t('A: may only watch'),
  M: t('M: master control, may air alerts'),
  E: t('E: engineering, may also change settings'),
  L: t('L: local government'),
  R: t('R: regional or tribal government'),
  S: t('S: state government'),
  N: t('N: national government'),
};
