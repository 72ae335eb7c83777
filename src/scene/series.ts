import { Zip, deflateSync, strToU8, type ZipInputFile } from 'fflate';
import type { Frame } from '../labs/frame';
import type { Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { formatNumber } from '../math/format';
import { crc32 } from './crc';
import { writeSceneFile } from './file';
import { fieldsVtu } from './vtu';

export const MAX_SERIES_BYTES = 500e6;
const DEFLATE = 8;

/** A file compressed for a zip, with the size and checksum that it had before. */
export interface Packed {
  data: Uint8Array<ArrayBuffer>;
  size: number;
  crc: number;
}

function pack(text: string): Packed {
  const bytes = strToU8(text);
  // Digits gain little from a longer search.
  return { data: deflateSync(bytes, { level: 1 }), size: bytes.length, crc: crc32(bytes) };
}

/** The slow part of a series, which the page leaves to a worker. */
export function packFrame(frame: Frame): Packed {
  return pack(fieldsVtu(frame));
}

/** A zip for ParaView: a VTU file a frame, `series.pvd`, which gives each its time, and `scene.json`. */
export class Series {
  private readonly parts: Blob[] = [];
  private readonly entries: string[] = [];
  private bytes = 0;
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.parts.push(new Blob([chunk]));
  });

  constructor(private readonly limit = MAX_SERIES_BYTES) {}

  add(time: number | undefined, frame: Packed): void {
    if (time === undefined) throw new UserError('This scene does not evolve, so it has no time series.');
    if ((this.bytes += frame.data.length) > this.limit) {
      throw new UserError(
        `The time series passes the limit of ${this.limit / 1e6} MB at t = ${formatNumber(time)}; use fewer frames or nodes.`,
      );
    }
    const name = `frames/${String(this.entries.length).padStart(5, '0')}.vtu`;
    this.entries.push(`<DataSet timestep="${time}" part="0" file="${name}"/>`);
    this.store(name, frame);
  }

  finish(scene: Scene): Blob {
    const collection = [
      '<?xml version="1.0"?>',
      '<VTKFile type="Collection" version="0.1" byte_order="LittleEndian">',
      '<Collection>',
      ...this.entries,
      '</Collection>',
      '</VTKFile>',
      '',
    ];
    this.store('series.pvd', pack(collection.join('\n')));
    this.store('scene.json', pack(writeSceneFile(scene)));
    this.zip.end();
    return new Blob(this.parts, { type: 'application/zip' });
  }

  private store(filename: string, { data, size, crc }: Packed): void {
    const file: ZipInputFile = { filename, size, crc, compression: DEFLATE };
    this.zip.add(file);
    file.ondata?.(null, data, true);
  }
}
