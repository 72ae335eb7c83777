import { ChevronDown } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <details className="section" open>
      <summary>
        <h2>{title}</h2>
      </summary>
      <div className="stack">{children}</div>
    </details>
  );
}

export function Fold({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <details className="fold">
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}

interface ChoiceProps {
  label: string;
  help?: string;
  options: { value: string; label: string; isDisabled?: boolean }[];
  value: string;
  onChange(value: string): void;
}

export function optionsOf(labels: Record<string, string>): ChoiceProps['options'] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function Choice({ label, help, options, value, onChange }: ChoiceProps): ReactNode {
  const known = options.some((option) => option.value === value)
    ? options
    : [{ value, label: value }, ...options];
  return (
    <label className="row" title={help}>
      <span className="label">{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value)}>
        {known.map((option) => (
          <option key={option.value} value={option.value} disabled={option.isDisabled}>
            {option.label}
          </option>
        ))}
      </select>
    </label>
  );
}

/** On a closed list, an arrow would run the first action. */
function openOnArrow(event: KeyboardEvent<HTMLSelectElement>): void {
  // A frame of another site may not open the list.
  if (!event.key.startsWith('Arrow') || self !== top || !('showPicker' in event.currentTarget)) return;
  event.preventDefault();
  event.currentTarget.showPicker();
}

/** A drop-down list of things to do, which always shows its own label. */
export function ActionMenu({
  label,
  actions,
}: {
  label: string;
  actions: [text: string, run: () => void][];
}): ReactNode {
  return (
    <span className="action-menu" data-label={label}>
      <ChevronDown size={14} aria-hidden />
      <select
        onKeyDown={openOnArrow}
        aria-label={label}
        value=""
        onChange={(event) => actions[Number(event.target.value)][1]()}
      >
        <option value="" hidden>
          {label}
        </option>
        {actions.map(([text], i) => (
          <option key={text} value={i}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}

export function Toggle(props: {
  label: string;
  help?: string;
  value: boolean;
  onChange(value: boolean): void;
}): ReactNode {
  return (
    <label className="toggle" title={props.help}>
      <input
        type="checkbox"
        checked={props.value}
        onChange={(event) => props.onChange(event.target.checked)}
      />
      {props.label}
    </label>
  );
}
