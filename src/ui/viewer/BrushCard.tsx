import { useEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { Point } from '../../geometry/shapes';
import { Slider } from '../controls/Slider';
import { useShown } from '../state/runStore';
import { useView } from '../state/viewStore';
import { brushValue, brushedField, fieldSize, setBrushValue, useBrush } from './gestures/brush';

/** A ring of the brush's size that follows the pointer over the picture. */
function BrushCursor({ radius }: { radius: number }): ReactNode {
  const [place, setPlace] = useState<Point>();
  useEffect(() => {
    const listening = new AbortController();
    const follow = ({ type, target, clientX, clientY }: PointerEvent): void => {
      const isOver = type !== 'pointerout' && target instanceof Element && target.closest('.stage');
      setPlace(isOver ? [clientX, clientY] : undefined);
    };
    for (const type of ['pointerover', 'pointermove', 'pointerout'] as const)
      addEventListener(type, follow, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  const style = place && { left: place[0], top: place[1], width: 2 * radius, height: 2 * radius };
  return style && createPortal(<div className="brush-cursor" style={style} />, document.body);
}

export default function BrushCard(): ReactNode {
  const frame = useShown()?.frame;
  useView((view) => view.field);
  const { radius } = useBrush();
  const field = brushedField();
  if (!field) return null;
  const reach = 10 ** Math.ceil(Math.log10(fieldSize(field)));
  return (
    <div className="card hint brush-card">
      {frame?.dimension === 1 ? (
        'Drag to pull the curve.'
      ) : (
        <Slider
          label="Brush value"
          caption={`Paint ${field.name}`}
          value={brushValue(field)}
          low={-reach}
          high={reach}
          onChange={(value) => setBrushValue(field, value)}
        />
      )}
      <Slider
        label="Brush size"
        caption="Size"
        help="The brush’s radius in pixels."
        value={radius}
        low={8}
        high={150}
        min={2}
        max={500}
        whole
        onChange={(next) => useBrush.setState({ radius: next })}
      />
      <BrushCursor radius={radius} />
    </div>
  );
}
