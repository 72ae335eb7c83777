import { useState, type ReactNode } from 'react';
import { loadShelves, presetScene, shelfId, type Shelf } from '../../labs/catalogue';
import { courseOf } from '../../labs/course';
import { loadSearchTexts, matchesQuery } from '../../labs/search';
import type { Preset } from '../../labs/topic';
import { Dialog } from '../controls/Dialog';
import { useLoaded } from '../controls/useLoaded';
import '../lesson/course.css';
import { CoursePath } from '../lesson/CoursePath';
import { openScene } from '../state/opening';
import { OpenFileButton } from './OpenFileButton';
import { YourWork } from './YourWork';

/** A shelf with those of its presets that the search finds. */
interface Found {
  shelf: Shelf;
  presets: Preset[];
}

const loadAll = (): Promise<Shelf[]> => loadShelves();
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const presetCount = (found: Found[]): number => found.flatMap(({ presets }) => presets).length;

function jumpTo(id: string): void {
  const section = document.getElementById(`gallery-${id}`);
  section?.scrollIntoView();
  section?.querySelector('button')?.focus({ preventScroll: true });
}

function ShelfTiles({ shelf, presets }: Found): ReactNode {
  return (
    <section
      id={`gallery-${shelfId(shelf)}`}
      className={presets.length === 1 && !shelf.topic.paper ? 'lone' : undefined}
      aria-label={shelf.topic.title}
    >
      <h4>
        {shelf.topic.title} <span className="note">{shelf.topic.paper}</span>
      </h4>
      <div className="tiles">
        {presets.map((preset) => (
          <button key={preset.name} className="tile" onClick={() => openScene(presetScene(shelf, preset))}>
            <img
              src={`./thumbnails/${shelf.lab}-${preset.name}.webp`}
              alt=""
              loading="lazy"
              width={320}
              height={200}
            />
            <b>{preset.title}</b>
            <span className="note">{preset.summary}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

export default function GalleryDialog(): ReactNode {
  const shelves = useLoaded(loadAll);
  const texts = useLoaded(loadSearchTexts);
  const [query, setQuery] = useState('');
  const matches = (text: string): boolean => matchesQuery(query, text);
  const found = (shelves ?? [])
    .map((shelf) => ({
      shelf,
      presets: shelf.topic.presets.filter((preset) => matches(texts?.get(preset) ?? preset.title)),
    }))
    .filter(({ presets }) => presets.length);
  const labs = [...new Map(found.map(({ shelf }) => [shelf.lab, shelf.labTitle]))].map(([id, title]) => ({
    id,
    title,
    own: found.filter(({ shelf }) => shelf.lab === id),
  }));
  const lessons = courseOf(shelves ?? []).filter(({ topic }) =>
    matches(`course lesson ${topic.course} ${topic.title}`),
  );
  return (
    <Dialog title="Gallery" isWide>
      <div className="stack gallery-bar">
        <div className="row">
          <input
            className="label"
            type="search"
            aria-label="Search the gallery"
            placeholder="Search by topic, method or paper"
            value={query}
            onChange={({ target }) => {
              setQuery(target.value);
              target.closest('.dialog-body')?.scrollTo(0, 0);
            }}
          />
          <OpenFileButton />
        </div>
        <div className="row">
          <nav className="row" aria-label="Labs">
            {labs.map(({ id, title, own }) => (
              <button key={id} className="chip" onClick={() => jumpTo(id)}>
                {title} <span className="note">{presetCount(own)}</span>
              </button>
            ))}
          </nav>
          <select
            aria-label="Go to a topic"
            value=""
            disabled={!found.length}
            onChange={({ target }) => jumpTo(target.value)}
          >
            <option value="">Go to a topic…</option>
            {labs.map(({ id, title, own }) => (
              <optgroup key={id} label={title}>
                {own.map(({ shelf }) => (
                  <option key={shelf.topic.id} value={shelfId(shelf)}>
                    {shelf.topic.title}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
          <span className="note" role="status">
            {shelves ? counted(presetCount(found), 'preset') : 'Loading…'}
          </span>
        </div>
      </div>
      <CoursePath lessons={lessons} offersNext={!query} />
      <YourWork matches={matches} />
      {labs.map(({ id, title, own }) => (
        <div key={id} id={`gallery-${id}`} className="gallery-lab">
          <h3 className="gallery-heading">{title}</h3>
          {own.map((each) => (
            <ShelfTiles key={each.shelf.topic.id} {...each} />
          ))}
        </div>
      ))}
      {texts && !found.length && <p className="note">No preset matches that search.</p>}
    </Dialog>
  );
}
