import { ExternalLink, Minimize2, NotebookText, QrCode, SlidersHorizontal, Undo2 } from 'lucide-react';
import { useLayoutEffect, useState, type ReactNode } from 'react';
import { IconButton } from '../controls/buttons';
import { IS_EMBEDDED } from '../state/embedding';
import { reporting } from '../state/notices';
import { undo, useScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { sceneLink } from './sceneLink';
import './teach.css';

type Side = 'left' | 'right' | 'none';

/** The top bar of an embedded or presented scene, which has room for one side column at a time. */
export default function CompactBar(): ReactNode {
  const { scene, past } = useScene();
  const isPresenting = useView((view) => view.isPresenting);
  const [chosen, setChosen] = useState<Side>();
  const side = chosen ?? (scene.notes ? 'right' : IS_EMBEDDED ? 'left' : 'none');
  useLayoutEffect(() => {
    const { dataset } = document.documentElement;
    Object.assign(dataset, { side, mode: isPresenting ? 'present' : 'embed' });
    return () => {
      delete dataset.side;
      delete dataset.mode;
    };
  }, [side, isPresenting]);
  const showing = (one: Side): object => ({
    showsLabel: true,
    'aria-pressed': side === one,
    onClick: () => setChosen(side === one ? 'none' : one),
  });
  return (
    <header className="top">
      <h1>{scene.title ?? 'Meshless Playground'}</h1>
      <IconButton icon={Undo2} label="Undo" disabled={!past.length} onClick={undo} />
      <IconButton icon={SlidersHorizontal} label="Controls" {...showing('left')} />
      <IconButton icon={NotebookText} label="Notes and charts" {...showing('right')} />
      {IS_EMBEDDED ? (
        <IconButton
          icon={ExternalLink}
          label="Open in the app"
          showsLabel
          onClick={() => void reporting(() => open(sceneLink(), '_blank', 'noopener'))}
        />
      ) : (
        <IconButton icon={QrCode} label="Share" onClick={() => useView.setState({ dialog: 'share' })} />
      )}
      {isPresenting && (
        <IconButton
          icon={Minimize2}
          label="Stop presenting"
          title="Stop presenting (S)"
          onClick={() => useView.setState({ isPresenting: false })}
        />
      )}
    </header>
  );
}
