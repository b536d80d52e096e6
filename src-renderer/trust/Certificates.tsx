import './trust.css';
import { useCallback, useEffect, useState } from 'react';
import type { TrustView } from '../../src-main/api/types.ts';
import { request } from '../engine/request.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Section } from '../parts/Section.tsx';
import { t } from '../words/t.ts';
import { TrustFile } from './TrustFile.tsx';

/** Another console, or someone with an editor, may change the files too. */
const REFRESH_MS = 5000;

export function Certificates() {
  const [trust, setTrust] = useState<TrustView | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const refresh = useCallback(async () => {
    try {
      setTrust(await request<TrustView>('GET', '/api/trust'));
      setProblem(null);
    } catch (error) {
      setProblem((error as Error).message);
    }
  }, []);
  useEffect(() => {
    void refresh();
    const timer = window.setInterval(refresh, REFRESH_MS);
    return () => window.clearInterval(timer);
  }, [refresh]);

  return (
    <div className="certificates">
      <ErrorMessage text={problem} />
      {trust?.files.map((file) => (
        <TrustFile key={file.path} file={file} onChange={refresh} />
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
