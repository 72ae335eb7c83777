import { useMemo } from 'react';
import { hasInterval } from '../../geometry/region';
import { evolves } from '../../labs/equation/kind';
import type { Scene } from '../../labs/scene';
import { useScene } from '../state/sceneStore';

export interface SceneKind {
  /** A typed equation that is stepped in time. */
  isEvolving: boolean;
  isOnInterval: boolean;
}

export function sceneKind(scene: Scene): SceneKind {
  return { isEvolving: scene.lab === 'equation' && evolves(scene), isOnInterval: hasInterval(scene.domain) };
}

export function useSceneKind(): SceneKind {
  const scene = useScene((state) => state.scene);
  return useMemo(() => sceneKind(scene), [scene]);
}
