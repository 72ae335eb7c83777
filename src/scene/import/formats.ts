import type { Point } from '../../geometry/shapes';
import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import { checkSceneSize, parseJson } from '../file';
import { isPng, readPngScene } from '../png';
import { restoreScene } from '../restore';
import { decodeText } from '../text';
import { readGmsh } from './gmsh';
import { loopsDrawing, type Drawing } from './outline';
import { readTable, tableLoops, tableNodes, type Table } from './table';

export const MAX_FILE_BYTES = 30_000_000;
/** XML takes far more time and memory to parse than the other formats. */
const MAX_SVG_BYTES = 5_000_000;

export interface ImportedNodes {
  points: Point[];
  loops?: Point[][];
}

export type Contents =
  | { kind: 'scene'; scene: Scene }
  | { kind: 'drawing'; drawing: Drawing }
  | { kind: 'mesh'; mesh: Required<ImportedNodes> }
  | { kind: 'table'; table: Table };

/** By how they begin. */
const REFUSED: [RegExp, string][] = [
  [/^AutoCAD Binary DXF/, 'a binary DXF; save it as ASCII DXF'],
  [/^AC10\d\d/, 'a DWG drawing; save it as ASCII DXF'],
  [/^%PDF/, 'a PDF; save the drawing as SVG'],
  [/^PK\p{Cc}/u, 'a zip archive or a workbook; unpack it, or save the sheet as CSV'],
  [/^\p{Cc}[\x8b]/u, 'compressed with gzip; unpack it first'],
];

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new UserError(`The file is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB.`);
}

type TextFormat = 'svg' | 'json' | 'gmsh' | 'dxf' | 'table';

/** The name decides only where the content does not, so that a damaged file gets its own format's message. */
function formatOf(text: string, name: string): TextFormat {
  const head = text.trimStart().slice(0, 10_000);
  if (/^<[?!a-z]/i.test(head)) return 'svg';
  if (/^(\{|\[\s*[[{"\]])/.test(head)) return 'json';
  if (/^\$(MeshFormat|Nodes|NOD)\b/im.test(head)) return 'gmsh';
  if (/^[ \t]*0\s+SECTION\b/im.test(head)) return 'dxf';
  const ending = /\.(svg|dxf|msh|(?:geo)?json)$/.exec(name.toLowerCase())?.[1];
  if (ending === 'svg' || ending === 'dxf') return ending;
  return ending === 'msh' ? 'gmsh' : ending ? 'json' : 'table';
}

/** The one door for files, from the page and the command line alike. */
export async function readContents(bytes: Uint8Array, name = ''): Promise<Contents> {
  checkFileSize(bytes.length);
  if (isPng(bytes)) return { kind: 'scene', scene: readPngScene(bytes) };
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  const refused = REFUSED.find(([pattern]) => pattern.test(start));
  if (refused) throw new UserError(`The file is ${refused[1]}.`);
  const text = decodeText(bytes);
  if (!text.trim()) throw new UserError('The file is empty.');
  switch (formatOf(text, name)) {
    case 'svg':
      if (text.length > MAX_SVG_BYTES)
        throw new UserError(`The SVG is larger than the limit of ${MAX_SVG_BYTES / 1e6} MB.`);
      return { kind: 'drawing', drawing: (await import('./svg')).readSvg(text) };
    case 'dxf':
      return { kind: 'drawing', drawing: (await import('./dxf')).readDxf(text) };
    case 'gmsh':
      return { kind: 'mesh', mesh: readGmsh(text) };
    case 'json': {
      const document = parseJson(text);
      if (!Array.isArray(document) && Object.keys(document ?? {}).some((key) => key.toLowerCase() === 'type'))
        return { kind: 'drawing', drawing: (await import('./geojson')).readGeoJson(document) };
      checkSceneSize(bytes.length);
      return { kind: 'scene', scene: restoreScene(document) };
    }
    case 'table':
      if (text.slice(0, 4096).includes('\0'))
        throw new UserError(
          'The file is not a scene, SVG, DXF, GeoJSON, CSV or Gmsh file, nor a PNG exported from here.',
        );
      return { kind: 'table', table: readTable(text) };
  }
}

export function drawingIn(contents: Contents): Drawing {
  if (contents.kind === 'scene') throw new UserError('The file is a scene, not an outline.');
  if (contents.kind === 'drawing') return contents.drawing;
  return loopsDrawing(contents.kind === 'mesh' ? contents.mesh.loops : tableLoops(contents.table));
}

export function nodesIn(contents: Contents): ImportedNodes {
  if (contents.kind === 'mesh') return contents.mesh;
  if (contents.kind === 'table') return { points: tableNodes(contents.table) };
  throw new UserError(`The file is a ${contents.kind}, but nodes come from CSV or Gmsh files.`);
}
