import { reporting } from './notices';
import { UNCHANGED } from './opening';

export function openFile(file: File | undefined): Promise<void> {
  return reporting(async () => file && (await import('./importing')).importFile(file), UNCHANGED);
}

/** Held here so that the browser does not collect it while it is open. */
let picker: HTMLInputElement | undefined;

export function pickFile(): void {
  picker = Object.assign(document.createElement('input'), { type: 'file' });
  picker.onchange = () => void openFile(picker?.files?.[0]);
  picker.click();
}

function followDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.toggle('dropping', event.type === 'dragover');
  if (event.type === 'drop') void openFile(event.dataTransfer.files[0]);
}

function paste({ target, clipboardData }: ClipboardEvent): void {
  const isTyping =
    target instanceof Element && target.matches('input:not([type=range], [type=checkbox]), textarea');
  if (isTyping || !clipboardData) return;
  // A spreadsheet copies its cells both as text and as a picture; a file manager, as the file and its name.
  const [text, file] = [clipboardData.getData('text/plain'), clipboardData.files.item(0)];
  if (file && !text.trim().includes('\n')) void openFile(file);
  else if (text.trim()) void openFile(new File([text], 'the pasted text'));
}

export function listenForFiles(): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, followDrag);
  addEventListener('paste', paste);
}
