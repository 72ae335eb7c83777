import { pointDistance } from '../../../geometry/shapes';
import { useView } from '../../state/viewStore';
import { snapped, type Gesture } from './gesture';

/** Draws the profile's line, or moves the end of it that was pressed. */
export const drawProfile: Gesture = (start) => {
  const { profile, instrument } = useView.getState();
  const ends = (instrument === 'profile' && profile) || [];
  const held = ends.findIndex((end) => pointDistance(end, start.point) < 1.3 * start.reach);
  const fixed = held < 0 ? snapped(start) : ends[1 - held];
  return {
    move(pointer) {
      const moved = snapped(pointer);
      if (pointDistance(fixed, moved) > 0)
        useView.setState({ instrument: 'profile', profile: held === 0 ? [moved, fixed] : [fixed, moved] });
    },
  };
};
