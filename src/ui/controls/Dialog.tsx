import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useView } from '../state/viewStore';
import { IconButton } from './buttons';

export function Dialog({
  title,
  isWide,
  children,
}: {
  title: string;
  isWide?: boolean;
  children: ReactNode;
}): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    element.current?.showModal();
    // The browser gives the focus back only if the dialog is closed before it is removed.
    return () => opener?.focus();
  }, []);
  const close = (): void => element.current?.close();
  return (
    <dialog
      ref={element}
      className={isWide ? 'wide' : undefined}
      aria-label={title}
      onClose={() => useView.setState({ dialog: undefined })}
      onPointerDown={({ target }) => target === element.current && close()}
    >
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close" onClick={close} />
      </header>
      <div className="dialog-body" tabIndex={0}>
        {children}
      </div>
    </dialog>
  );
}
