import { useEffect, useState, type ReactNode } from 'react';
import type { Frame } from '../../labs/frame';
import { download } from '../export/download';
import { keptFrames, scrubTo } from '../state/driver';
import { useRun } from '../state/runStore';

/** Makes one file of a run's frames. Gives nothing if it is aborted. */
export type RunWriter = (
  frames: Frame[],
  signal: AbortSignal,
  onProgress: (share: number) => void,
) => Promise<{ blob?: Blob; extension: string } | undefined>;

interface RunButtonsProps {
  /** By the text of their buttons. */
  writers: Record<string, RunWriter>;
  /** Names the progress bar. */
  activity: string;
  attempt(action: () => Promise<void>): void;
}

/** Pauses the run and saves the frames computed so far. Closing the dialog cancels it. */
export function RunButtons({ writers, activity, attempt }: RunButtonsProps): ReactNode {
  const [writing, setWriting] = useState<AbortController>();
  const [share, setShare] = useState(0);
  useEffect(() => () => writing?.abort(), [writing]);

  const save = async (writer: RunWriter): Promise<void> => {
    const controller = new AbortController();
    scrubTo(useRun.getState().playback?.index ?? 0);
    setShare(0);
    setWriting(controller);
    try {
      const file = await writer(keptFrames(), controller.signal, setShare);
      if (file?.blob) download(`run.${file.extension}`, file.blob);
    } finally {
      setWriting(undefined);
    }
  };
  return writing ? (
    <>
      <progress aria-label={activity} value={share} />
      <button onClick={() => writing.abort()}>Cancel</button>
    </>
  ) : (
    Object.entries(writers).map(([text, writer]) => (
      <button key={text} onClick={() => attempt(() => save(writer))}>
        {text}
      </button>
    ))
  );
}
