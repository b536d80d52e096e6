import { useState } from 'react';
import type { CertificateView, TrustChange, TrustFileView } from '../../src-main/api/types.ts';
import { useAction } from '../engine/action.ts';
import { request } from '../engine/request.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { FileButton } from '../parts/FileButton.tsx';
import { Section } from '../parts/Section.tsx';
import { CertificateTable } from './CertificateTable.tsx';

interface Props {
  readonly file: TrustFileView;
  readonly onChange: () => Promise<unknown>;
}

function names(certificates: readonly CertificateView[]): string {
  if (certificates.length > 3) return t('{count} certificates', { count: certificates.length });
  return certificates.map(({ name }) => name).join(', ');
}

export function TrustFile({ file, onChange }: Props) {
  const [removing, setRemoving] = useState<CertificateView | null>(null);
  const [done, setDone] = useState('');
  const { run, busy, problem } = useAction();
  const sources = file.sources.map(({ name }) => name).join(', ');
  const route = `/api/trust/${file.id}/certificates`;

  /** One bad file does not keep the others out. */
  async function add(chosen: readonly File[]): Promise<void> {
    const added: CertificateView[] = [];
    const failures: string[] = [];
    for (const each of chosen) {
      await request<TrustChange>('POST', route, each).then(
        ({ certificates }) => added.push(...certificates),
        (error: Error) => failures.push(`${each.name}: ${error.message}`),
      );
    }
    await onChange();
    if (added.length > 0)
      setDone(t('Added {name}. It applies from now on.', { name: names(added) }));
    else setDone(failures.length === 0 ? t('Everything in that file was already trusted.') : '');
    if (failures.length > 0) throw new Error(failures.join(' '));
  }

  async function remove({ fingerprint, name }: CertificateView): Promise<void> {
    setDone('');
    await request('DELETE', `${route}/${fingerprint}`);
    await onChange();
    setDone(t('Removed {name}.', { name }));
  }

  const addKey = (
    <FileButton
      label={t('Add certificates…')}
      multiple
      disabled={busy}
      onFile={(...files) => run(() => add(files))}
    />
  );
  return (
    <Section title={t('Trusted for {sources}', { sources })} aside={addKey}>
      <ErrorMessage text={problem} />
      <p className="done" aria-live="polite">
        {done}
      </p>
      {file.certificates.length > 0 ? (
        <CertificateTable certificates={file.certificates} onRemove={setRemoving} />
      ) : (
        <p className="problem">
          {file.problem
            ? t('The file cannot be used: {cause}.', { cause: file.problem })
            : t('Nothing is trusted yet.')}{' '}
          {t(
            'Every alert from {sources} will be rejected until you add a certificate, as a .pem, .crt, .cer, .der or .p7b file.',
            { sources },
          )}
        </p>
      )}
      <dl className="quiet">
        {file.sources.map(({ name, signers }) => (
          <div key={name}>
            <dt>{t('May sign for {name}', { name })}</dt>
            <dd>
              {signers.join(' · ') ||
                t('Anyone whose certificate is here, or was issued by one that is')}
            </dd>
          </div>
        ))}
        <div>
          <dt>{t('Kept in')}</dt>
          <dd className="mono">{file.path}</dd>
        </div>
      </dl>
      {removing && (
        <Confirm
          title={t('Stop trusting {name}?', { name: removing.name })}
          action={t('Remove it')}
          onConfirm={() => run(() => remove(removing))}
          onClose={() => setRemoving(null)}
        >
          <p>
            {file.certificates.length === 1
              ? t(
                  'It is the last one. Every alert from {sources} will be rejected until you add another.',
                  { sources },
                )
              : t(
                  'From now on, alerts from {sources} that rely on it will be rejected, and will not air.',
                  { sources },
                )}
          </p>
        </Confirm>
      )}
    </Section>
  );
}
