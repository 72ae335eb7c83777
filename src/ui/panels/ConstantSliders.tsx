import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { listOf } from '../../formula/formulas';
import { tokenise } from '../../formula/tokens';
import { typesetName } from '../../formula/typeset';
import type { Scene } from '../../labs/scene';
import { IconButton } from '../controls/buttons';
import { Slider } from '../controls/Slider';
import { Tex } from '../controls/Tex';
import { useOffered } from '../state/hidden';
import { changeScene, useScene } from '../state/sceneStore';

/** The constants that some formula mentions; all of them while a formula cannot be read. */
export function constantsInUse({
  equation,
  exact,
  guess,
  initial,
  initialRate,
  boundary,
  domain = [],
  nodes,
  method,
  params,
  constants,
}: Scene): Scene['constants'] {
  const radii = domain.map((shape) => (shape.shape === 'polar' ? shape.radius : ''));
  const texts = [
    ...[equation, guess, exact, initial, initialRate].flatMap(listOf),
    nodes.spacing,
    ...boundary.map(({ condition }) => condition),
    ...radii,
    ...Object.values(method),
    ...Object.values(params),
  ];
  try {
    const names = new Set(
      texts
        .flatMap((text) => (typeof text === 'string' ? tokenise(text.slice(0, 4000)) : []))
        .map(({ text }) => text),
    );
    return Object.fromEntries(Object.entries(constants).filter(([name]) => names.has(name)));
  } catch {
    return constants;
  }
}

/** A round range that holds the value with room to spare. */
function usualRange(value: number): [low: number, high: number] {
  const reach = value ? 10 ** Math.ceil(Math.log10(2 * Math.abs(value))) : 1;
  return [value > 0 ? 0 : -reach, reach];
}

export function ConstantSliders(): ReactNode {
  const scene = useScene((state) => state.scene);
  const used = constantsInUse(scene);
  const offers = useOffered();
  return Object.entries(scene.constants).map(([name, value]) => {
    if (!offers(`constants.${name}`)) return null;
    const holds = (range: number[], inside: number): boolean =>
      range[0] < range[1] && inside >= range[0] && inside <= range[1];
    const stored = Object.hasOwn(scene.ranges, name) ? scene.ranges[name] : [];
    const [low, high] = holds(stored, value) ? stored : usualRange(value);
    // The range is stored with the first change, so that it does not shift under the hand.
    const set = (next: number): void =>
      changeScene(
        {
          [`constants.${name}`]: next,
          [`ranges.${name}`]: holds([low, high], next) ? [low, high] : usualRange(next),
        },
        name,
      );
    return (
      <Slider
        key={name}
        label={name}
        caption={<Tex tex={typesetName(name)} />}
        value={value}
        low={low}
        high={high}
        onChange={set}
      >
        {!Object.hasOwn(used, name) && offers('equation') && (
          <IconButton
            icon={X}
            label={`Remove the unused constant ${name}`}
            onClick={() => changeScene({ [`constants.${name}`]: undefined, [`ranges.${name}`]: undefined })}
          />
        )}
      </Slider>
    );
  });
}
