import { useEffect, useState } from 'react';
import { reporting } from '../state/notices';

/** The result of `load`, once it is in. `load` must keep its identity between renders. */
export function useLoaded<T>(load: (() => Promise<T>) | undefined): T | undefined {
  const [loaded, setLoaded] = useState<{ from: unknown; value: T }>();
  useEffect(() => {
    let isWanted = true;
    void reporting(async () => {
      const value = await load?.();
      if (isWanted && value !== undefined) setLoaded({ from: load, value });
    });
    return () => void (isWanted = false);
  }, [load]);
  return loaded?.from === load ? loaded?.value : undefined;
}
