import type { CertificateView } from '../../src-main/api/types.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';

const WORDS: Readonly<Record<CertificateView['validity'], string>> = {
  valid: t('Valid'),
  expiring: t('Expires soon'),
  expired: t('Expired'),
  'not-yet-valid': t('Not valid yet'),
};

interface Props {
  readonly certificates: readonly CertificateView[];
  readonly onRemove: (certificate: CertificateView) => void;
}

export function CertificateTable({ certificates, onRemove }: Props) {
  const { timeZone } = useStation().station;
  const day = (time: number) => localTime(time, timeZone, 'yyyy-MM-dd');
  return (
    <table>
      <thead>
        <tr>
          <th>{t('State')}</th>
          <th>{t('Subject and SHA-256 fingerprint')}</th>
          <th>{t('Issuer')}</th>
          <th>{t('From')}</th>
          <th>{t('Until')}</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {certificates
          .toSorted((a, b) => a.validTo - b.validTo)
          .map((each) => (
            <tr key={each.fingerprint}>
              <td className={`narrow ${each.validity}`}>{WORDS[each.validity]}</td>
              <td>
                <b>{each.name}</b>{' '}
                {each.isAuthority && <span className="tag">{t('Authority')}</span>}
                <small>{each.subject}</small>
                <small className="mono">{each.fingerprint}</small>
              </td>
              <td>{each.issuer === each.subject ? t('Itself') : each.issuer}</td>
              <td className="narrow mono">{day(each.validFrom)}</td>
              <td className="narrow mono">{day(each.validTo)}</td>
              <td className="narrow">
                <button
                  type="button"
                  aria-label={t('Remove {name}', { name: each.name })}
                  onClick={() => onRemove(each)}
                >
                  {t('Remove…')}
                </button>
              </td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}
