import {
  CircleHelp,
  Columns2,
  Download,
  LayoutGrid,
  Moon,
  Presentation,
  Redo2,
  Share2,
  Sun,
  Undo2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useIsComparing } from '../compare/useIsComparing';
import { IconButton } from '../controls/buttons';
import { useOffered } from '../state/hidden';
import { reporting } from '../state/notices';
import { useRun } from '../state/runStore';
import { changeScene, redo, undo, useScene } from '../state/sceneStore';
import { useView, type ViewState } from '../state/viewStore';
import { toggleTheme } from '../theme';

const open = (dialog: ViewState['dialog']) => (): void => useView.setState({ dialog });

const toggleComparing = (): void =>
  void reporting(async () => (await import('../compare/choosing')).toggleComparing());

export function TopBar(): ReactNode {
  const { scene, past, future } = useScene();
  const isDark = useView((view) => view.theme === 'dark');
  const offers = useOffered();
  const hasMethods = useRun((run) => !!run.lab?.uses.includes('method')) && offers('method.id');
  const isComparing = useIsComparing();
  return (
    <header className="top">
      <h1>
        <img src="./icon.svg" alt="" width={24} height={24} />
        <span className="wide-only">Meshless Playground</span>
      </h1>
      <IconButton icon={LayoutGrid} label="Gallery" showsLabel onClick={open('gallery')} />
      <IconButton
        icon={Columns2}
        label="Compare"
        showsLabel
        aria-pressed={isComparing}
        disabled={!hasMethods}
        onClick={toggleComparing}
      />
      <input
        className="title"
        aria-label="Scene title"
        placeholder="Untitled"
        maxLength={200}
        value={scene.title ?? ''}
        onChange={({ target }) => changeScene({ title: target.value || undefined }, 'title')}
      />
      <IconButton icon={Undo2} label="Undo" disabled={!past.length} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" disabled={!future.length} onClick={redo} />
      <IconButton icon={Presentation} label="Teach" showsLabel onClick={open('teach')} />
      <IconButton icon={Share2} label="Share" showsLabel onClick={open('share')} />
      <IconButton icon={Download} label="Export" showsLabel onClick={open('export')} />
      <IconButton
        icon={isDark ? Sun : Moon}
        label={isDark ? 'Light theme' : 'Dark theme'}
        onClick={toggleTheme}
      />
      <IconButton icon={CircleHelp} label="Help" onClick={open('help')} />
    </header>
  );
}
