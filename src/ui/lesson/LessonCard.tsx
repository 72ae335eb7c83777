import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { shelfId, type Shelf } from '../../labs/catalogue';
import { Fold } from '../controls/fields';
import { MathText } from '../controls/Tex';
import { reporting } from '../state/notices';
import { useView } from '../state/viewStore';
import './course.css';
import { CourseBar, CourseOffer } from './CourseBar';
import { useStepsTaken } from './progress';
import { takeStep } from './steps';

/** The topic of the first screen. */
const WELCOME = 'equation/basics';

export function LessonCard({ shelf }: { shelf: Shelf }): ReactNode {
  const isTaken = useStepsTaken()(shelf);
  const { title, course, paper, lesson, presets, checks } = shelf.topic;
  const opensCards = course && (presets[0].scene.time ?? lesson.steps.some(({ view }) => view?.instrument));
  return (
    <details className="section lesson" open>
      <summary>
        <h2>{title}</h2>
      </summary>
      <div className={opensCards ? 'stack shares-column' : 'stack'}>
        {course && <CourseBar place={course} />}
        {shelfId(shelf) === WELCOME && <CourseOffer />}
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
                  onClick={() => void reporting(() => takeStep(shelf, i))}
                >
                  Show me
                </button>
              )}
              {isTaken[i] && <Check className="good" size={14} role="img" aria-label="Taken" />}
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
