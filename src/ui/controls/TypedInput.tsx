import { useState, type ReactNode } from 'react';
import { formatCount, formatNumber } from '../../math/format';
import { notify } from '../state/notices';

interface TypedInputProps {
  label: string;
  text: string;
  className?: string;
  placeholder?: string;
  /** Takes what was typed, or returns why it cannot. */
  commit(text: string): string | undefined;
}

/** A field that takes effect on Enter or on leaving it, and reverts on Escape. */
export function TypedInput({ label, text, commit, ...rest }: TypedInputProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const finish = (): void => {
    const fault = typed === undefined || typed === text ? undefined : commit(typed);
    if (fault) notify({ text: `${label} ${fault}.` });
    setTyped(undefined);
  };
  return (
    <input
      {...rest}
      aria-label={label}
      spellCheck={false}
      value={typed ?? text}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={finish}
      onKeyDown={({ key }) => (key === 'Enter' ? finish() : key === 'Escape' && setTyped(undefined))}
    />
  );
}

export interface NumberProps {
  label: string;
  value: number;
  min?: number;
  max?: number;
  whole?: boolean;
  digits?: number;
  onChange(value: number): void;
}

export function NumberInput({
  label,
  value,
  min = -1e12,
  max = 1e12,
  whole,
  digits = 10,
  onChange,
}: NumberProps): ReactNode {
  const commit = (text: string): string | undefined => {
    const number = text.trim()
      ? Number(text.replace('−', '-').replace(whole ? /[, ](?=\d{3})/g : /^\s+/, ''))
      : NaN;
    if (!Number.isFinite(number))
      return `must be a number${text.includes(',') ? ', with a point for decimals' : ''}`;
    if (whole && !Number.isInteger(number)) return 'must be a whole number';
    const write = whole ? formatCount : formatNumber;
    if (number < min || number > max) return `must lie between ${write(min)} and ${write(max)}`;
    onChange(number);
    return undefined;
  };
  return <TypedInput className="number" label={label} text={formatNumber(value, digits)} commit={commit} />;
}
