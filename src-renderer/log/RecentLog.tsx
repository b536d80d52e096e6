import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { useNavigation } from '../parts/navigation.ts';
import { Section } from '../parts/Section.tsx';
import { EntryTable } from './EntryTable.tsx';

const SHOWN = 12;

export function RecentLog() {
  const { entries } = useStation();
  const { go } = useNavigation();
  return (
    <Section title={t('Latest in the log')}>
      <EntryTable
        entries={entries.slice(0, SHOWN)}
        timeFormat="MM/dd HH:mm:ss"
        onHistory={(message) => go({ screen: 'log', message })}
      />
    </Section>
  );
}
