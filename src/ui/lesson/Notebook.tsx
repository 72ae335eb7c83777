import type { ReactNode } from 'react';
import { ChartCard } from '../charts/ChartCard';
import { StudyCards } from '../charts/StudyCards';
import { SweepCard } from '../charts/SweepCard';
import { ExamineSection } from '../examine/ExamineSection';
import { useShown } from '../state/runStore';
import { LessonCard } from './LessonCard';
import { NodeCard } from './NodeCard';

function FrameCharts(): ReactNode {
  return useShown()?.frame.charts?.map((chart) => <ChartCard key={chart.id} chart={chart} />);
}

export default function Notebook(): ReactNode {
  return (
    <>
      <ExamineSection />
      <NodeCard />
      <LessonCard />
      <SweepCard />
      <FrameCharts />
      <StudyCards />
    </>
  );
}
