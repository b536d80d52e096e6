import { useState } from 'react';
import type { Draft, Template } from '../../src-main/api/types.ts';
import { useDesk, useNames } from '../engine/queries.ts';
import { t } from '../i18n/t.ts';
import { ChoiceField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';
import { Composer } from './Composer.tsx';
import { SendTest } from './SendTest.tsx';

function TestForm({ template }: { readonly template: Template }) {
  const [draft, setDraft] = useState<Draft>(template.draft);
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <Composer
        draft={draft}
        onChange={setDraft}
        sendKey={{ label: t('Send this test…'), className: 'calm', onClick: () => setAsking(true) }}
      />
      {isAsking && <SendTest draft={draft} onClose={() => setAsking(false)} />}
    </>
  );
}

export function TestsScreen() {
  const names = useNames();
  const tests =
    useDesk()?.templates.filter(({ draft }) => draft.event === 'RWT' || draft.event === 'RMT') ??
    [];
  const [chosen, choose] = useState('0');
  const template = tests[Number(chosen)];
  return (
    <Section
      title={t('Tests only. No real warning can be sent from this screen.')}
      className="test-look"
    >
      <div className="stack">
        <div className="row">
          <ChoiceField
            label={t('Test')}
            options={tests.map(({ name, draft, isBuiltIn }, index) => [
              String(index),
              isBuiltIn ? names.event(draft.event) : `${name} (${draft.event})`,
            ])}
            value={chosen}
            onChange={choose}
          />
        </div>
        {template && <TestForm key={chosen} template={template} />}
      </div>
    </Section>
  );
}
