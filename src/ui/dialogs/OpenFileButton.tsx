import { useRef, type ReactNode } from 'react';
import { openFile } from '../state/openFile';
import { useView } from '../state/viewStore';

export function OpenFileButton(): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const open = (file: File | undefined): void => {
    useView.setState({ dialog: undefined });
    void openFile(file);
  };
  return (
    <>
      <button onClick={() => picker.current?.click()}>Open a file…</button>
      <input ref={picker} type="file" hidden onChange={({ target }) => open(target.files?.[0])} />
    </>
  );
}
