import type { LucideIcon } from 'lucide-react';
import type { ButtonHTMLAttributes, ReactNode } from 'react';

interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon: LucideIcon;
  label: string;
  /** Writes the label beside the icon, where there is room. */
  showsLabel?: boolean;
}

export function IconButton({ icon: Icon, label, showsLabel, children, ...rest }: IconButtonProps): ReactNode {
  return (
    <button className="quiet" aria-label={label} title={label} {...rest}>
      <Icon size={17} aria-hidden />
      {showsLabel && <span className="wide-only">{label}</span>}
      {children}
    </button>
  );
}

interface SegmentedProps<T extends string> {
  label: string;
  options: [value: T, text: ReactNode][];
  value: T | undefined;
  onChange(value: T): void;
}

export function Segmented<T extends string>({
  label,
  options,
  value,
  onChange,
}: SegmentedProps<T>): ReactNode {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}
