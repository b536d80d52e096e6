import { useState } from 'react';
import type { Draft } from '../../src-main/api/types.ts';
import { useDesk, useNames } from '../engine/queries.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { ChoiceField } from '../parts/Field.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { Section } from '../parts/Section.tsx';
import { CATEGORY_NAMES } from '../people/roles.ts';
import { AbandonFacility } from './AbandonFacility.tsx';
import { Composer } from './Composer.tsx';
import { LastAired } from './FalseAlert.tsx';
import { SendWarning } from './SendWarning.tsx';

const MAX_PLACES = 31;

export function WarningScreen() {
  const { station, caller } = useStation();
  const desk = useDesk();
  const names = useNames();
  const opening = useNavigation().draft;
  // No event is chosen to begin with, so that none can be sent by default.
  const [draft, setDraft] = useState<Draft>({
    event: '',
    locations: station.areas.slice(0, MAX_PLACES),
    minutes: 60,
    messages: station.languages.map((language) => ({ language, text: '' })),
    ...opening,
  });
  const [isAsking, setAsking] = useState(false);
  const allowed = desk?.warnings ?? [];
  const templates = desk?.templates.filter((each) => allowed.includes(each.draft.event)) ?? [];

  return (
    <div className="stack">
      <Section title={t('Real warning. This is not a test.')} className="warning-look">
        <div className="stack">
          {desk && allowed.length === 0 ? (
            <p className="notice">
              {t('A user of the category {category} may not send a real warning at this station.', {
                category: CATEGORY_NAMES[caller.category],
              })}
            </p>
          ) : (
            <div className="row">
              <ChoiceField
                label={t('Event')}
                options={[
                  ['', t('Choose…')],
                  ...allowed.map((code) => [code, names.event(code)] as const),
                ]}
                value={draft.event}
                onChange={(event) => setDraft({ ...draft, event })}
              />
              {templates.map((template) => (
                <button key={template.name} type="button" onClick={() => setDraft(template.draft)}>
                  {t('Pre-built')}: {template.name}
                </button>
              ))}
            </div>
          )}
          {allowed.includes(draft.event) && (
            <Composer
              draft={draft}
              onChange={setDraft}
              sendKey={{
                label: t('Review the real warning…'),
                className: 'grave',
                onClick: () => setAsking(true),
              }}
            />
          )}
        </div>
        {isAsking && (
          <SendWarning
            draft={draft}
            needsSecond={desk?.secondPerson ?? false}
            onClose={() => setAsking(false)}
          />
        )}
      </Section>
      <LastAired />
      <AbandonFacility />
    </div>
  );
}
