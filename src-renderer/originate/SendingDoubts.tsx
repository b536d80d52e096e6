import type { SoundTrouble } from '../../src-main/api/desk-types.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';

const TROUBLES: Readonly<Record<SoundTrouble, string>> = {
  none: t('This station has no sound card chosen, so nobody will hear what Tocsin plays.'),
  fault: t('The audio output has a fault. Nothing can air until it is mended.'),
};

interface Props {
  readonly refusal?: string | null | undefined;
  readonly sound?: SoundTrouble | null | undefined;
}

/** What stands between a key and the public, said before the key is pressed. */
export function SendingDoubts({ refusal, sound }: Props) {
  return <ErrorMessage text={refusal ?? (sound && TROUBLES[sound])} />;
}
