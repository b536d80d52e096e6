import { useState } from 'react';
import { useAction } from '../engine/action.ts';
import { requestFile } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { download } from '../parts/download.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { ChoiceField, TextField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';
import { localTime } from '../parts/time.ts';

const KINDS = [
  ['log', t('Station log')],
  ['national-test', t('National test, for the FCC forms')],
  ['false-alert', t('False alerts')],
] as const;

type Order = Record<'kind' | 'format' | 'from' | 'to', string>;

export function ReportButton({ label, order }: { readonly label: string; readonly order: Order }) {
  const { stationId } = useStation().station;
  const { run, busy, problem } = useAction();
  const { kind, from, to, format } = order;
  const name = `${stationId.replace(/\W/g, '-')}-${kind}-${from}-${to}.${format}`;
  const save = async () =>
    download(await requestFile(`/api/report?${new URLSearchParams(order)}`), name);
  return (
    <>
      <button type="button" disabled={busy || !from || !to} onClick={() => run(save)}>
        {busy ? t('Working…') : label}
      </button>
      <ErrorMessage text={problem} />
    </>
  );
}

export function Reports() {
  const { timeZone } = useStation().station;
  const [kind, setKind] = useState('log');
  const [from, setFrom] = useState(() => localTime(Date.now(), timeZone, 'yyyy-MM-01'));
  const [to, setTo] = useState(() => localTime(Date.now(), timeZone, 'yyyy-MM-dd'));
  return (
    <Section title={t('Reports')}>
      <div className="stack">
        <ChoiceField label={t('Report')} options={KINDS} value={kind} onChange={setKind} />
        <div className="row">
          <TextField label={t('From')} type="date" value={from} onChange={setFrom} />
          <TextField label={t('Until')} type="date" value={to} onChange={setTo} />
        </div>
        <div className="keys">
          <ReportButton label={t('Save as PDF')} order={{ kind, from, to, format: 'pdf' }} />
          <ReportButton label={t('Save as CSV')} order={{ kind, from, to, format: 'csv' }} />
        </div>
      </div>
    </Section>
  );
}
