import { type ReactNode, useState } from 'react';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { TextArea } from '../parts/Field.tsx';

interface Props {
  readonly title: string;
  readonly label: string;
  readonly isReady?: boolean;
  readonly onWrite: (text: string) => Promise<unknown>;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

/** Asks for words that go into the log for good. */
export function NoteDialog({ title, label, isReady = true, onWrite, onClose, children }: Props) {
  const [text, setText] = useState('');
  return (
    <Confirm
      title={title}
      action={t('Add it to the log')}
      tone="plain"
      isReady={isReady && text.trim() !== ''}
      onConfirm={() => onWrite(text)}
      onClose={onClose}
    >
      {children}
      <TextArea
        label={label}
        hint={t('It cannot be changed or removed. To correct it, add a note.')}
        rows={4}
        maxLength={4000}
        value={text}
        onChange={setText}
      />
    </Confirm>
  );
}
