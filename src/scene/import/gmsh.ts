import { MAX_NODES } from '../../geometry/nodes/nodeSet';
import { boundsOf, boundsSize, type Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { quoted } from '../../methods/settings';
import { meshBoundary } from './meshBoundary';
import { plainLines } from './tableRows';

/** By element type. The corners come first, and then order - 1 nodes along each side. */
const FACES: Record<number, [corners: number, order: number, nodes: number] | undefined> = {
  2: [3, 1, 3],
  9: [3, 2, 6],
  20: [3, 3, 9],
  21: [3, 3, 10],
  22: [3, 4, 12],
  23: [3, 4, 15],
  24: [3, 5, 15],
  25: [3, 5, 21],
  3: [4, 1, 4],
  16: [4, 2, 8],
  10: [4, 2, 9],
  36: [4, 3, 16],
  37: [4, 4, 25],
  38: [4, 5, 36],
};
const POINTS_AND_LINES = [15, 1, 8, 26, 27, 28];

/** Reads the lines of one section in turn. */
class Section {
  /** The number of the line last read, from 1. */
  line: number;

  constructor(
    private readonly lines: string[],
    private readonly name: string,
  ) {
    this.line = lines.findIndex((text) => text.trim().toLowerCase() === `$${name.toLowerCase()}`) + 1;
    if (!this.line) {
      throw new UserError(
        `The file ends at line ${lines.length} with no $${name} section; export the mesh from Gmsh again.`,
      );
    }
  }

  refuse(problem: string, cure = 'export the mesh from Gmsh again'): never {
    throw new UserError(`Line ${this.line} ${problem}; ${cure}.`);
  }

  private text(): string {
    while (this.line < this.lines.length) {
      const text = this.lines[this.line++].trim();
      if (text) return text;
    }
    return this.refuse(`ends the file in the middle of $${this.name}`);
  }

  numbers(fewest: number): number[] {
    const text = this.text();
    if (text.startsWith('$')) this.refuse(`ends $${this.name} before all that it announced`);
    const words = text.split(/\s+/);
    const values = words.map(Number);
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) this.refuse(`has ${quoted(words[bad])}, which is not a number`);
    if (values.length < fewest) this.refuse(`has ${values.length} of the ${fewest} numbers that it needs`);
    return values;
  }

  close(): void {
    const text = this.text();
    if (text.toLowerCase() !== `$end${this.name.toLowerCase()}`)
      this.refuse(`has ${quoted(text)} where $End${this.name} belongs`);
  }
}

/** Whether the file is laid out in blocks, as version 4.1 is. */
function hasBlocks(lines: string[]): boolean {
  const section = new Section(lines, 'MeshFormat');
  const [version, isBinary] = section.numbers(2);
  const cure = 'export it from Gmsh as Version 4 ASCII or Version 2 ASCII';
  if (isBinary) section.refuse('says that the mesh is binary', cure);
  if (version !== 4.1 && Math.floor(version) !== 2)
    section.refuse(`gives the format as version ${version}, not 2.2 or 4.1`, cure);
  return version === 4.1;
}

interface MeshNode {
  point: Point;
  z: number;
  line: number;
}

function readNodes(lines: string[], inBlocks: boolean): Map<number, MeshNode> {
  const isParametric = !inBlocks && lines.includes('$ParametricNodes');
  const section = new Section(lines, isParametric ? 'ParametricNodes' : 'Nodes');
  const head = section.numbers(inBlocks ? 4 : 1);
  const count = head[inBlocks ? 1 : 0];
  if (count > MAX_NODES) {
    section.refuse(
      `announces ${formatCount(count)} nodes, past the limit of ${formatCount(MAX_NODES)}`,
      'use a coarser mesh',
    );
  }
  const nodes = new Map<number, MeshNode>();
  const add = ([tag, x, y, z]: number[]): void => {
    if (nodes.has(tag)) section.refuse(`gives node ${tag} a second time`);
    nodes.set(tag, { point: [x, y], z, line: section.line });
  };
  for (let i = 0; i < head[0]; i++) {
    if (!inBlocks) add(section.numbers(4));
    else {
      const tags: number[] = [];
      for (let left = section.numbers(4)[3]; left > 0; left--) tags.push(section.numbers(1)[0]);
      for (const tag of tags) add([tag, ...section.numbers(3)]);
    }
  }
  section.close();
  return nodes;
}

/** Each triangle's or quadrangle's node tags: all of them, and those round its rim in order. */
function readFaces(
  lines: string[],
  inBlocks: boolean,
  nodes: Map<number, MeshNode>,
): { tags: number[]; rim: number[] }[] {
  const section: Section = new Section(lines, 'Elements');
  const faces: { tags: number[]; rim: number[] }[] = [];
  const add = (type: number, tags: number[]): void => {
    if (POINTS_AND_LINES.includes(type)) return;
    const [corners, order, count] =
      FACES[type] ??
      section.refuse(
        `has an element of type ${type}, which is 3D or of too high an order`,
        'mesh a plane surface in 2D',
      );
    if (tags.length !== count) section.refuse(`gives ${tags.length} nodes to an element that has ${count}`);
    const missing = tags.find((tag) => !nodes.has(tag));
    if (missing !== undefined) section.refuse(`uses node ${missing}, which the file does not list`);
    const along = (side: number): number[] => tags.slice(corners + side * (order - 1)).slice(0, order - 1);
    faces.push({ tags, rim: tags.slice(0, corners).flatMap((tag, side) => [tag, ...along(side)]) });
  };
  for (let left = section.numbers(inBlocks ? 4 : 1)[0]; left > 0; left--) {
    const values = section.numbers(4);
    if (!inBlocks) add(values[1], values.slice(3 + values[2]));
    else for (let i = 0; i < values[3]; i++) add(values[2], section.numbers(2).slice(1));
  }
  section.close();
  if (!faces.length) {
    section.refuse(
      'ends a list of elements that has no triangles or quadrangles',
      'mesh the surface in 2D, and put it in a physical group if there are any',
    );
  }
  return faces;
}

/** The nodes that a plane mesh's faces use, and its boundary: largest loop first, with holes running clockwise. */
export function readGmsh(text: string): { points: Point[]; loops: Point[][] } {
  const lines = plainLines(text);
  const inBlocks = hasBlocks(lines);
  const nodes = readNodes(lines, inBlocks);
  const faces = readFaces(lines, inBlocks, nodes);
  const usedTags = new Set(faces.flatMap(({ tags }) => tags));
  const used = [...nodes].filter(([tag]) => usedTags.has(tag));
  const points = used.map(([, { point }]) => point);
  const [level, slack] = [used[0][1].z, 1e-6 * boundsSize(boundsOf(points))];
  const raised = used.find(([, { z }]) => Math.abs(z - level) > slack)?.[1];
  if (raised) {
    throw new UserError(
      `Line ${raised.line} has a node at z = ${formatNumber(raised.z)} where the first is at z = ${formatNumber(level)}, so the mesh is 3D; mesh a surface in the xy plane.`,
    );
  }
  const numbers = new Map(used.map(([tag], i) => [tag, i]));
  const rims = faces.map(({ rim }) => rim.flatMap((tag) => numbers.get(tag) ?? []));
  return { points, loops: meshBoundary(points, rims) };
}
