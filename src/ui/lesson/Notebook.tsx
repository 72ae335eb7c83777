import type { ReactNode } from 'react';
import { ChartCard } from '../charts/ChartCard';
import { HistoryCards } from '../charts/HistoryCards';
import { StabilityCard } from '../charts/StabilityCard';
import { StudyCards } from '../charts/StudyCards';
import { SweepCard } from '../charts/SweepCard';
import { ExamineSection } from '../examine/ExamineSection';
import { useRun, useShown } from '../state/runStore';
import { LessonCard } from './LessonCard';
import { NodeCard } from './NodeCard';

function FrameCharts(): ReactNode {
  return useShown()?.frame.charts?.map((chart) => <ChartCard key={chart.id} chart={chart} />);
}

export default function Notebook(): ReactNode {
  // The charts of a run in progress must not be pushed out of sight by the lesson.
  const isEvolving = useRun((run) => !!run.playback);
  return (
    <>
      <ExamineSection />
      <NodeCard />
      {isEvolving && <FrameCharts />}
      <StabilityCard />
      <LessonCard />
      {isEvolving && <HistoryCards />}
      <SweepCard />
      {!isEvolving && <FrameCharts />}
      <StudyCards />
    </>
  );
}
