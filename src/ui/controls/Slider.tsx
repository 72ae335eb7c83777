import type { ReactNode } from 'react';
import { clamp } from '../../math/vector';
import { setDragging } from '../state/sceneStore';
import { NumberInput, type NumberProps } from './TypedInput';

interface SliderProps extends NumberProps {
  /** A short name in place of the label, which puts the slider on one line. */
  caption?: ReactNode;
  help?: string;
  low: number;
  high: number;
  log?: boolean;
  /** Stands between the caption and the number. */
  children?: ReactNode;
}

const STEPS = 200;

function startDrag(): void {
  const listening = new AbortController();
  const end = (): void => {
    listening.abort();
    setDragging(undefined);
  };
  setDragging('slider');
  for (const type of ['pointerup', 'pointercancel'])
    addEventListener(type, end, { signal: listening.signal });
}

export function Slider({ caption, help, low, high, log, children, ...number }: SliderProps): ReactNode {
  const { label, value, whole, onChange } = number;
  const steps = whole && !log ? high - low : STEPS;
  const share = log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  const valueAt = (position: number): number => {
    const exact = log ? low * (high / low) ** (position / steps) : low + ((high - low) * position) / steps;
    const unit = 10 ** Math.floor(Math.log10(log ? exact / 100 : (high - low) / steps));
    const rounded = Number((Math.round(exact / unit) * unit).toPrecision(12));
    return clamp(whole ? Math.round(rounded) : rounded, number.min ?? -Infinity, number.max ?? Infinity);
  };
  const position = clamp(Math.round(steps * share) || 0, 0, steps);
  const move = (to: number): void => {
    // Rounding can give neighbouring positions one value, where an arrow key would stick.
    let next = to;
    while (valueAt(next) === value && Math.abs(to - position) === 1 && next > 0 && next < steps)
      next += to - position;
    onChange(valueAt(next));
  };
  return (
    <div className={caption ? 'slider inline' : 'slider'} title={help}>
      <span className="label">{caption ?? label}</span>
      {children}
      <NumberInput digits={4} {...number} />
      <input
        type="range"
        aria-label={`${label} slider`}
        aria-valuetext={String(value)}
        max={steps}
        value={position}
        onPointerDown={startDrag}
        onChange={(event) => move(Number(event.target.value))}
      />
    </div>
  );
}
