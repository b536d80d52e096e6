import { useState } from 'react';
import type { Entry } from '../../src-main/api/types.ts';
import { useDesk, useEngineQuery, useNames } from '../engine/queries.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { SendTest } from '../originate/SendTest.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { Clock } from './Clock.tsx';
import { type Position, pageAt } from './menu.ts';

const SLOTS = ['first', 'second', 'third', 'fourth'];

export function Display() {
  const { station, caller } = useStation();
  const [position, move] = useState<Position>({ page: 'home', index: 0 });
  const [test, sendTest] = useState<string | null>(null);
  const desk = useDesk();
  const navigation = useNavigation();
  const eventName = useNames().event;
  const history =
    useEngineQuery<Entry[]>('/api/log?kinds=received,air-end&limit=50', position.page === 'history')
      .data ?? [];
  const { lines, keys } = pageAt(position, {
    station,
    caller,
    desk,
    history,
    navigation,
    eventName,
    move,
    sendTest,
  });
  const template = desk?.templates.find(({ draft }) => draft.event === test);

  return (
    <section className="display" aria-label={t('Display')}>
      <div className="glass mono">
        <Clock />
        <p aria-live="polite">{lines[0]}</p>
        <p title={lines[1]}>{lines[1] || '\u00a0'}</p>
      </div>
      <div className="soft-keys">
        {keys.map(([label, press], slot) => (
          <button
            key={SLOTS[slot]}
            type="button"
            aria-label={label || t('Unused key')}
            disabled={!press}
            onClick={() => press?.()}
          >
            {label}
          </button>
        ))}
      </div>
      {template && <SendTest draft={template.draft} onClose={() => sendTest(null)} />}
    </section>
  );
}
