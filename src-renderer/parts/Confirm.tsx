import type { ReactNode } from 'react';
import { useAction } from '../engine/action.ts';
import { t } from '../i18n/t.ts';
import { Dialog } from './Dialog.tsx';
import { ErrorMessage } from './ErrorMessage.tsx';

const KEY_LOOKS = { test: 'calm', warning: 'grave', plain: 'primary' };

interface Props {
  readonly title: string;
  /** Says what will happen, never just "OK". */
  readonly action: string;
  /** A test looks calm, a real warning looks like nothing else, and with no tone it is grave. */
  readonly tone?: keyof typeof KEY_LOOKS;
  readonly isReady?: boolean;
  /** If it rejects, the question stays open and shows why. */
  readonly onConfirm: () => unknown;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A question whose answer is never the key that Enter would press on opening it. */
export function Confirm({
  title,
  action,
  tone,
  isReady = true,
  onConfirm,
  onClose,
  children,
}: Props) {
  const { run, busy, problem } = useAction();
  return (
    <Dialog title={title} className={tone && `${tone}-look`} onClose={onClose}>
      {children}
      <ErrorMessage text={problem} />
      <div className="keys">
        <button type="button" onClick={onClose}>
          {t('Go back')}
        </button>
        <button
          type="button"
          className={tone ? KEY_LOOKS[tone] : 'grave'}
          disabled={!isReady || busy}
          onClick={(event) => {
            // The second half of a double click on the key that opened this is no answer.
            if (event.detail > 1) return;
            run(async () => {
              await onConfirm();
              onClose();
            });
          }}
        >
          {action}
        </button>
      </div>
    </Dialog>
  );
}
