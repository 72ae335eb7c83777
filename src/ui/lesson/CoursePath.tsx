import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { shelfId, type Shelf } from '../../labs/catalogue';
import { useStepsTaken } from './progress';
import { openLesson } from './steps';

/** The lessons in order, each with how far it has been followed. */
export function CoursePath({ lessons, offersNext }: { lessons: Shelf[]; offersNext: boolean }): ReactNode {
  const stepsTaken = useStepsTaken();
  if (!lessons.length) return null;
  const next = lessons.find((shelf) => stepsTaken(shelf).includes(false));
  const hasBegun = lessons.some((shelf) => stepsTaken(shelf).includes(true));
  return (
    <section aria-label="The course">
      <div className="row spread">
        <h3 className="gallery-heading">The course</h3>
        {offersNext && next && (
          <button className="primary" onClick={() => openLesson(next)}>
            {hasBegun ? `Continue with lesson ${next.topic.course}` : 'Start the course'}
          </button>
        )}
      </div>
      <ol className="course-path">
        {lessons.map((shelf) => {
          const steps = stepsTaken(shelf);
          const count = steps.filter(Boolean).length;
          const isDone = count === steps.length;
          return (
            <li key={shelfId(shelf)}>
              <button onClick={() => openLesson(shelf)}>
                <span className={isDone ? 'course-number done' : 'course-number'}>{shelf.topic.course}</span>
                <span>
                  <b>{shelf.topic.title}</b>
                  <span className="note">
                    {count > 0 && `${count} of `}
                    {steps.length} steps {isDone && <Check size={12} aria-hidden />}
                  </span>
                </span>
              </button>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
