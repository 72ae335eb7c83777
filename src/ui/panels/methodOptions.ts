import { useEffect, useState } from 'react';
import type { Method } from '../../methods/method';
import { askSolver } from '../state/driver';
import { useRun } from '../state/runStore';
import { useScene } from '../state/sceneStore';

/** Asked once the scene is at rest. */
export function useObjections(): Record<string, string> {
  const [objections, setObjections] = useState<Record<string, string>>({});
  const scene = useScene((state) => (state.dragging ? undefined : state.scene));
  const isSolving = useRun((run) => run.status === 'solving');
  useEffect(() => {
    if (!scene || isSolving) return;
    void askSolver((solver) => solver.objections(scene)).then(
      (answer) => answer !== 'cancelled' && setObjections(answer.value ?? {}),
    );
  }, [scene, isSolving]);
  return objections;
}

export interface MethodOption {
  value: string;
  label: string;
  isDisabled: boolean;
}

/** A menu of methods, with those that object greyed out beside their reasons. */
export function methodOptions(
  methods: [string, Pick<Method, 'title'>][],
  objections: Record<string, string>,
): MethodOption[] {
  return methods.map(([value, { title }]) => ({
    value,
    label: objections[value] ? `${title}: ${objections[value]}` : title,
    isDisabled: !!objections[value],
  }));
}
