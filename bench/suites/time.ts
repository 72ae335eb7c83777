import { reportStreaming } from '../streaming';

/** Two coupled fields on a drawn shape. */
export default function time(): Promise<void> {
  return reportStreaming('equation/time-gray-scott', 30);
}
