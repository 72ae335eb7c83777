import { create } from 'zustand';
import { faultOf } from '../../math/errors';

export interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run(): void };
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

/** Errors stay until they are dismissed. */
export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ text }) => text !== notice.text).slice(-2), notice],
  }));
  if (!notice.isError) setTimeout(() => dismiss(notice), notice.action ? 10_000 : 4000);
}

/** Runs something that the user asked for, and tells them if it fails. */
export async function reporting(action: () => unknown, afterword = ''): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify({ text: `${faultOf(error).message} ${afterword}`.trim(), isError: true });
  }
}
