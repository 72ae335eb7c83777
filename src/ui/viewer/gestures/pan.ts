import { panBy } from '../camera';
import type { Gesture } from './gesture';

export const pan: Gesture = (start) => {
  let last = start.pixel;
  return {
    move({ pixel }) {
      panBy([pixel[0] - last[0], pixel[1] - last[1]]);
      last = pixel;
    },
  };
};
