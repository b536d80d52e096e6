// `npm run settings-reference`: makes docs/settings.md from the schemas.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formSchema } from '../../src-main/station/settings/form-schema.ts';
import { settingsReference } from './page.ts';

const PAGE = join(import.meta.dirname, '..', '..', 'docs', 'settings.md');

writeFileSync(PAGE, settingsReference(formSchema()));
