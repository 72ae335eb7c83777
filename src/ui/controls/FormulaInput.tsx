import { useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { typeset } from '../../formula/typeset';
import { useRun } from '../state/runStore';
import { changeScene } from '../state/sceneStore';
import { FaultNote } from './FaultNote';
import { Tex } from './Tex';

interface FormulaProps {
  label: string;
  /** Its field in the scene, by which faults find it. */
  path: string;
  value: string;
  isEquation?: boolean;
  /** Words and formulas together, which are not typeset. */
  isPlain?: boolean;
  placeholder?: string;
  /** Typesets only while the field has the focus. */
  isCompact?: boolean;
  /** By default the text goes to `path`. */
  onChange?(text: string): void;
}

export function texOf(text: string, isEquation = false): string | undefined {
  try {
    return typeset(text, isEquation);
  } catch {
    // The solve reports the fault, with its place.
    return undefined;
  }
}

/** A formula that is solved and typeset as it is typed. Enter accepts the cure that a fault offers. */
export function FormulaInput({
  label,
  path,
  value,
  isEquation,
  isPlain,
  placeholder,
  isCompact,
  onChange,
}: FormulaProps): ReactNode {
  const fault = useRun((run) => (run.fault?.path === path ? run.fault : undefined));
  const tex = useMemo(() => (isPlain ? undefined : texOf(value, isEquation)), [value, isEquation, isPlain]);
  const acceptCure = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (fault?.cures?.length === 1) changeScene(fault.cures[0].set);
  };
  return (
    <div className={isCompact ? 'formula compact' : 'formula'}>
      <div className="growing" data-text={value || placeholder}>
        <textarea
          rows={1}
          aria-label={label}
          aria-invalid={!!fault}
          value={value}
          placeholder={placeholder}
          spellCheck={false}
          autoCapitalize="off"
          autoComplete="off"
          autoCorrect="off"
          onKeyDown={acceptCure}
          onChange={({ target }) =>
            onChange ? onChange(target.value) : changeScene({ [path]: target.value }, path)
          }
        />
      </div>
      {tex && (
        <div className="reading">
          <Tex tex={tex} />
        </div>
      )}
      {fault && <FaultNote fault={fault} text={value} />}
    </div>
  );
}
