import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';
import { hexOf, piecesOf, type Row } from './rows.ts';

const KINDS: Readonly<Record<Row['kind'], string>> = {
  sent: `→ ${t('To device')}`,
  received: `← ${t('From device')}`,
  opened: t('Opened'),
  closed: t('No link'),
  reading: t('Read as'),
};

function Bytes({ row: { kind, data }, isHex }: { readonly row: Row; readonly isHex: boolean }) {
  if (kind !== 'sent' && kind !== 'received') return data;
  if (isHex) return hexOf(data);
  return piecesOf(data).map((piece, index) => (index % 2 ? <i key={index}>{piece}</i> : piece));
}

interface Props {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly isHex: boolean;
}

export function Traffic({ label, rows, isHex }: Props) {
  const { timeZone } = useStation().station;
  const day = (at: number) => localTime(at, timeZone, 'yyyy-MM-dd');
  const today = day(Date.now());
  const when = (at: number, format: string) =>
    `${day(at) === today ? '' : `${day(at)} `}${localTime(at, timeZone, format)}`;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="traffic" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>{t('Time')}</th>
            <th>{t('What')}</th>
            <th>{t('Bytes')}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.key} className={`${row.kind} ${row.isAnswer ? 'answer' : ''}`}>
              <td>{when(row.at, 'HH:mm:ss.SSS')}</td>
              <td>{KINDS[row.kind]}</td>
              <td>
                <Bytes row={row} isHex={isHex} />
                {row.repeats && (
                  <small>
                    {t('{count} times, until {time}', {
                      count: row.repeats.count + 1,
                      time: when(row.repeats.until, 'HH:mm:ss'),
                    })}
                  </small>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
