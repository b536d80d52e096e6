import { useRef } from 'react';

interface Props {
  readonly label: string;
  readonly accept?: string;
  readonly multiple?: boolean;
  readonly disabled?: boolean;
  readonly onFile: (file: File, ...more: File[]) => void;
}

export function FileButton({ label, accept, multiple, disabled, onFile }: Props) {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" disabled={disabled} onClick={() => picker.current?.click()}>
        {label}
      </button>
      <input
        ref={picker}
        type="file"
        accept={accept}
        multiple={multiple}
        hidden
        onChange={({ target }) => {
          const [file, ...more] = target.files ?? [];
          if (file) onFile(file, ...more);
          target.value = '';
        }}
      />
    </>
  );
}
