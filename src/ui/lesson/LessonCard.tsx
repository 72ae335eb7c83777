import type { ReactNode } from 'react';
import { loadPreset } from '../../labs/catalogue';
import { withChanges } from '../../labs/paths';
import type { Lesson } from '../../labs/topic';
import { Fold } from '../controls/fields';
import { MathText } from '../controls/Tex';
import { reporting } from '../state/notices';
import { openScene } from '../state/opening';
import { changeScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { useShelf } from './useShelf';

async function takeStep(lab: string, { preset, set = {} }: Lesson['steps'][number]): Promise<void> {
  if (preset) openScene(withChanges(await loadPreset(`${lab}/${preset}`), set));
  else changeScene(set);
}

export function LessonCard(): ReactNode {
  const shelf = useShelf();
  if (!shelf) return null;
  const { title, paper, lesson, checks } = shelf.topic;
  return (
    <details className="section lesson" open>
      <summary>
        <h2>{title}</h2>
      </summary>
      <div className="stack">
        {lesson.paragraphs.map((text) => (
          <p key={text}>
            <MathText text={text} />
          </p>
        ))}
        <ol>
          {lesson.steps.map((step, i) => (
            <li key={step.text}>
              <MathText text={step.text} />{' '}
              {(step.preset ?? step.set) && (
                <button
                  className="link"
                  aria-label={`Show me step ${i + 1}`}
                  onClick={() => void reporting(() => takeStep(shelf.lab, step))}
                >
                  Show me
                </button>
              )}
            </li>
          ))}
        </ol>
        <p className="question">
          <MathText text={lesson.question} />
        </p>
        <Fold title="Answer">
          <p>
            <MathText text={lesson.answer} />
          </p>
        </Fold>
        {paper && <p className="note">After {paper}.</p>}
        {checks.length > 0 && (
          <button onClick={() => useView.setState({ dialog: 'checks' })}>Published against computed</button>
        )}
      </div>
    </details>
  );
}
