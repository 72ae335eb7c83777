import type { ReactNode } from 'react';
import { ChartCard } from '../charts/ChartCard';
import { HistoryCards } from '../charts/HistoryCards';
import { StabilityCard } from '../charts/StabilityCard';
import { StudyCards } from '../charts/StudyCards';
import { SweepCard } from '../charts/SweepCard';
import { ExamineSection } from '../examine/ExamineSection';
import { useOffered } from '../state/hidden';
import { useRun, useShown } from '../state/runStore';
import { NotesCard } from '../teach/NotesCard';
import { LessonCard } from './LessonCard';
import { NodeCard } from './NodeCard';
import { useShelf } from './useShelf';

function FrameCharts(): ReactNode {
  return useShown()?.frame.charts?.map((chart) => <ChartCard key={chart.id} chart={chart} />);
}

export default function Notebook(): ReactNode {
  // The charts of a run in progress must not be pushed out of sight by the lesson.
  const isEvolving = useRun((run) => !!run.playback);
  const offers = useOffered();
  const shelf = useShelf();
  const lesson = shelf && offers('cards.lesson') && <LessonCard key={shelf.topic.id} shelf={shelf} />;
  // A lesson of the course stays on top, so that its steps hold still while they open cards.
  const isCourse = !!shelf?.topic.course;
  return (
    <>
      <NotesCard />
      {isCourse && lesson}
      {offers('cards.examine') && <ExamineSection />}
      <NodeCard />
      {isEvolving && <FrameCharts />}
      <StabilityCard />
      {!isCourse && lesson}
      {isEvolving && <HistoryCards />}
      {offers('cards.studies') && <SweepCard />}
      {!isEvolving && <FrameCharts />}
      {offers('cards.studies') && <StudyCards />}
    </>
  );
}
