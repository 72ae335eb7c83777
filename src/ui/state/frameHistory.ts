import type { Frame } from '../../labs/frame';

export const HISTORY_BYTES = 256e6;

function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength + 100;
  if (typeof value !== 'object' || value === null) return 8;
  return Object.values(value).reduce<number>((total, part) => total + bytesOf(part), 32);
}

/** The frames of an evolving run, within a memory limit. When full, it keeps every second one, then every fourth. */
export class FrameHistory {
  frames: Frame[] = [];
  private entries: { frame: Frame; number: number; bytes: number }[] = [];
  private stride = 1;
  private received = 0;

  constructor(private readonly limit = HISTORY_BYTES) {}

  get bytes(): number {
    return this.entries.reduce((total, { bytes }) => total + bytes, 0);
  }

  /** Drops the frame at `index` and all after it, for a run that takes another course from there. */
  cutAt(index: number): void {
    this.received = this.entries[index]?.number ?? this.received;
    this.entries = this.entries.slice(0, index);
    this.frames = this.frames.slice(0, index);
  }

  /** The first and the newest frame are always kept. */
  add(frame: Frame): void {
    const newest = { frame, number: this.received++, bytes: bytesOf(frame) };
    const thin = (): void => {
      this.entries = [
        ...this.entries.filter((entry) => entry !== newest && entry.number % this.stride === 0),
        newest,
      ];
    };
    thin();
    while (this.bytes > this.limit && this.entries.length > 2) {
      this.stride *= 2;
      thin();
    }
    this.frames = this.entries.map((entry) => entry.frame);
  }
}
