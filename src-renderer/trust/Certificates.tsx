import './trust.css';
import { useQuery } from '@tanstack/react-query';
import type { TrustView } from '../../src-main/api/types.ts';
import { request } from '../engine/request.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Section } from '../parts/Section.tsx';
import { TrustFile } from './TrustFile.tsx';

/** Another console, or someone with an editor, may change the files too. */
const REFRESH_MS = 5000;

export function Certificates() {
  const {
    data: trust,
    error,
    refetch,
  } = useQuery({
    queryKey: ['trust'],
    queryFn: () => request<TrustView>('GET', '/api/trust'),
    refetchInterval: REFRESH_MS,
    refetchIntervalInBackground: true,
    gcTime: 0,
  });

  return (
    <div className="certificates">
      <ErrorMessage text={error?.message} />
      {trust?.files.map((file) => (
        <TrustFile key={file.path} file={file} onChange={refetch} />
      ))}
      {trust && trust.unsignedSources.length > 0 && (
        <Section title={t('No signature required')}>
          <p>{trust.unsignedSources.join(', ')}</p>
          <p className="quiet">
            {t(
              'Alerts from these sources are taken as they come. To require signatures, set their trust to a file of certificates, under Sources.',
            )}
          </p>
        </Section>
      )}
    </div>
  );
}
