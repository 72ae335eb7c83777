import { loadShelves, type Shelf } from './catalogue';

/** The lessons of the course among some shelves, in order. */
export function courseOf(shelves: Shelf[]): Shelf[] {
  return shelves
    .filter(({ topic }) => topic.course)
    .sort((a, b) => Number(a.topic.course) - Number(b.topic.course));
}

export async function loadCourse(): Promise<Shelf[]> {
  return courseOf(await loadShelves());
}
