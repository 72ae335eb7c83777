import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadCourse } from '../../labs/course';
import { useLoaded } from '../controls/useLoaded';
import { reporting } from '../state/notices';
import { useView } from '../state/viewStore';
import { openLesson } from './steps';

/** The other labs load only once it is pressed. */
export function CourseOffer(): ReactNode {
  return (
    <div className="row course-offer">
      <span className="label">New to meshless methods?</span>
      <button
        className="primary"
        onClick={() => void reporting(async () => openLesson((await loadCourse())[0]))}
      >
        Start the course
      </button>
    </div>
  );
}

/** Where a lesson stands in the course, and the way to its neighbours. */
export function CourseBar({ place }: { place: number }): ReactNode {
  const course = useLoaded(loadCourse);
  const [previous, next] = [place - 1, place + 1].map((other) =>
    course?.find(({ topic }) => topic.course === other),
  );
  return (
    <nav className="row spread course-bar" aria-label="Course">
      <button
        className="quiet"
        aria-label="Previous lesson"
        title={previous?.topic.title}
        disabled={!previous}
        onClick={() => previous && openLesson(previous)}
      >
        <ChevronLeft size={15} aria-hidden /> Previous
      </button>
      <button className="quiet" title="All lessons" onClick={() => useView.setState({ dialog: 'gallery' })}>
        Lesson {place}
        {course && ` of ${course.length}`}
      </button>
      <button
        className="quiet"
        aria-label="Next lesson"
        title={next?.topic.title}
        disabled={!next}
        onClick={() => next && openLesson(next)}
      >
        Next <ChevronRight size={15} aria-hidden />
      </button>
    </nav>
  );
}
