import { useState, type ReactNode } from 'react';
import { loadShelves, presetScene, type Shelf } from '../../labs/catalogue';
import { Dialog } from '../controls/Dialog';
import { useLoaded } from '../controls/useLoaded';
import { openScene } from '../state/opening';
import { OpenFileButton } from './OpenFileButton';
import { YourWork } from './YourWork';

const loadAll = (): Promise<Shelf[]> => loadShelves();
const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

export default function GalleryDialog(): ReactNode {
  const shelves = useLoaded(loadAll);
  const [query, setQuery] = useState('');
  const matches = (text: string): boolean =>
    plain(query)
      .split(/\s+/)
      .every((word) => plain(text).includes(word));
  const found = shelves
    ?.map((shelf) => {
      const { labTitle, topic } = shelf;
      const presets = topic.presets.filter(({ name, title, summary, scene }) =>
        matches([labTitle, topic.title, topic.paper, name, title, summary, scene.method?.id].join(' ')),
      );
      return { shelf, presets };
    })
    .filter(({ presets }) => presets.length);
  return (
    <Dialog title="Gallery" isWide>
      <div className="row">
        <input
          className="label"
          type="search"
          aria-label="Search the gallery"
          placeholder="Search by topic, method or paper"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <OpenFileButton />
      </div>
      <YourWork matches={matches} />
      {found?.map(({ shelf, presets }) => (
        <section key={`${shelf.lab}/${shelf.topic.id}`} aria-label={shelf.topic.title}>
          <h3>
            {shelf.topic.title} <span className="note">{shelf.topic.paper}</span>
          </h3>
          <div className="tiles">
            {presets.map((preset) => (
              <button
                key={preset.name}
                className="tile"
                onClick={() => openScene(presetScene(shelf, preset))}
              >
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
      ))}
      {found?.length === 0 && <p className="note">No preset matches that search.</p>}
    </Dialog>
  );
}
