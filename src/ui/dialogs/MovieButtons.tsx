import { useEffect, useState, type ReactNode } from 'react';
import { download } from '../export/download';
import { movieOf, type MovieFormat } from '../export/movie';
import { keptFrames, scrubTo } from '../state/driver';
import { useRun } from '../state/runStore';

/** Films the frames computed so far. Closing the dialog cancels it. */
export function MovieButtons({ attempt }: { attempt(action: () => Promise<void>): void }): ReactNode {
  const [filming, setFilming] = useState<AbortController>();
  const [share, setShare] = useState(0);
  useEffect(() => () => filming?.abort(), [filming]);

  const film = async (format: MovieFormat): Promise<void> => {
    const controller = new AbortController();
    scrubTo(useRun.getState().playback?.index ?? 0);
    setShare(0);
    setFilming(controller);
    try {
      const movie = await movieOf(keptFrames(), format, controller.signal, setShare);
      if (movie) download(`run.${movie.extension}`, movie.blob);
    } finally {
      setFilming(undefined);
    }
  };
  return filming ? (
    <>
      <progress aria-label="Filming" value={share} />
      <button onClick={() => filming.abort()}>Cancel</button>
    </>
  ) : (
    <>
      <button onClick={() => attempt(() => film('video'))}>Video</button>
      <button onClick={() => attempt(() => film('gif'))}>GIF</button>
    </>
  );
}
