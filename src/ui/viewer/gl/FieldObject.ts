import {
  BufferAttribute,
  BufferGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  Points,
  type DataTexture,
} from 'three';
import { boundsSize, type Bounds, type Point } from '../../../geometry/shapes';
import { nodeCount, type Field, type Frame } from '../../../labs/frame';
import { frameBounds } from '../camera';
import { colourScale, type ColourScale } from '../colourScale';
import { nodeDots } from '../nodeDots';
import type { Picture } from '../picture';
import { colourTexture, fieldMaterial, nodeMaterial, rawColour } from './materials';

/** The surface's height, where the domain's longer side is 2. */
export const SURFACE_HEIGHT = 0.9;

/** The area-weighted mean of the triangles' gradients round each node, for smooth shading. */
function slopes(positions: Float32Array, shares: Float32Array, triangles: Uint32Array): Float32Array {
  const sums = new Float32Array(2 * shares.length);
  const areas = new Float32Array(shares.length);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [triangles[i], triangles[i + 1], triangles[i + 2]];
    const [ux, uy, uz] = [
      positions[3 * b] - positions[3 * a],
      positions[3 * b + 1] - positions[3 * a + 1],
      shares[b] - shares[a],
    ];
    const [vx, vy, vz] = [
      positions[3 * c] - positions[3 * a],
      positions[3 * c + 1] - positions[3 * a + 1],
      shares[c] - shares[a],
    ];
    for (let corner = i; corner < i + 3; corner++) {
      sums[2 * triangles[corner]] += uz * vy - vz * uy;
      sums[2 * triangles[corner] + 1] += vz * ux - uz * vx;
      areas[triangles[corner]] += ux * vy - vx * uy;
    }
  }
  for (let i = 0; i < sums.length; i++) sums[i] /= areas[i >> 1] || 1;
  return sums;
}

/** The field's mesh, its nodes and the surface's floor. Coordinates are centred and scaled before they become floats. */
export class FieldObject extends Group {
  bounds: Bounds = { left: -1, bottom: -1, right: 1, top: 1 };
  /** The lengths that become 1. A frame with axes of its own is stretched to a square. */
  private halves: Point = [1, 1];
  private readonly mesh = new Mesh(new BufferGeometry(), fieldMaterial());
  private readonly nodes = new Points(new BufferGeometry(), nodeMaterial());
  private readonly floor = new LineSegments(
    new BufferGeometry(),
    new LineBasicMaterial({ transparent: true, opacity: 0.55 }),
  );
  private readonly textures = new Map<ColourScale['map'], DataTexture>();
  private built?: { frame: Frame; field?: Field; isSurface: boolean };

  constructor() {
    super();
    for (const part of [this.mesh, this.nodes, this.floor])
      this.add(Object.assign(part, { frustumCulled: false }));
  }

  toLocal([x, y]: Point): Point {
    const { left, bottom, right, top } = this.bounds;
    return [(x - (left + right) / 2) / this.halves[0], (y - (bottom + top) / 2) / this.halves[1]];
  }

  private build(frame: Frame, field: Field | undefined, isSurface: boolean): void {
    this.built = { frame, field, isSurface };
    this.bounds = frameBounds(frame);
    const { points, triangles = new Uint32Array(0) } = frame;
    const { left, bottom, right, top } = this.bounds;
    const size = boundsSize(this.bounds);
    this.halves = frame.axes ? [(right - left || 1) / 2, (top - bottom || 1) / 2] : [size / 2, size / 2];
    const positions = new Float32Array(3 * nodeCount(frame));
    const shares = new Float32Array(nodeCount(frame));
    const share = field && colourScale(field).share;
    for (let i = 0; i < shares.length; i++) {
      positions[3 * i] = (points[2 * i] - (left + right) / 2) / this.halves[0];
      positions[3 * i + 1] = (points[2 * i + 1] - (bottom + top) / 2) / this.halves[1];
      if (share) shares[i] = share(field.values[i]);
    }
    this.disposeGeometry();
    const [position, level] = [new BufferAttribute(positions, 3), new BufferAttribute(shares, 1)];
    this.nodes.geometry = new BufferGeometry()
      .setAttribute('position', position)
      .setAttribute('share', level);
    this.mesh.geometry = new BufferGeometry()
      .setAttribute('position', position)
      .setAttribute('share', level)
      .setIndex(new BufferAttribute(triangles, 1));
    if (isSurface)
      this.mesh.geometry.setAttribute('slope', new BufferAttribute(slopes(positions, shares, triangles), 2));
    this.floor.geometry = new BufferGeometry().setAttribute(
      'position',
      new BufferAttribute(isSurface ? this.floorLines(frame) : new Float32Array(0), 3),
    );
  }

  /** The bounding rectangle, the outline and the fronts, under the surface. */
  private floorLines({ outline = [], curves = [] }: Frame): Float32Array {
    const { left, bottom, right, top } = this.bounds;
    const fronts = curves.filter(({ style }) => style === 'front').flatMap(({ lines }) => lines);
    const lines = [
      [left, bottom, right, bottom, right, top, left, top, left, bottom],
      ...outline.map(({ points }) => points),
      ...fronts,
    ];
    const ends: number[] = [];
    for (const line of lines) {
      for (let i = 0; i + 3 < line.length; i += 2) {
        for (const at of [i, i + 2])
          ends.push(...this.toLocal([line[at], line[at + 1]]), -SURFACE_HEIGHT / 2 - 0.002);
      }
    }
    return Float32Array.from(ends);
  }

  update({ shown, field, view, palette, transform }: Picture, pixelRatio: number): void {
    this.visible = !!shown && shown.frame.dimension !== 1 && !shown.frame.z;
    if (!shown || !this.visible) return;
    const { frame } = shown;
    const { isSurface } = view;
    if (this.built?.frame !== frame || this.built.field !== field || this.built.isSurface !== isSurface)
      this.build(frame, field, isSurface);

    const scale = field && colourScale(field);
    const map = scale?.map ?? 'sequential';
    if (!this.textures.has(map)) this.textures.set(map, colourTexture(map));
    const shared = {
      colours: this.textures.get(map),
      height: isSurface ? SURFACE_HEIGHT : 0,
      pixelRatio,
      isPlain: !field,
    };
    const dots = nodeDots(frame, transform, !!field, this.bounds);
    const [mesh, nodes] = [this.mesh.material.uniforms, this.nodes.material.uniforms];
    for (const [name, value] of Object.entries(shared)) mesh[name].value = nodes[name].value = value;
    mesh.contours.value.set(
      view.showsContours ? (scale?.contours.count ?? 0) : 0,
      scale?.contours.offset ?? 0,
    );
    mesh.plain.value = rawColour(palette.sunken);
    nodes.plain.value = rawColour(palette.accent);
    nodes.size.value = dots.size;
    nodes.opacity.value = dots.opacity;
    this.nodes.visible = view.showsNodes || !field;
    this.floor.material.color.set(palette.muted);
  }

  private disposeGeometry(): void {
    for (const { geometry } of [this.mesh, this.nodes, this.floor]) geometry.dispose();
  }

  override dispose(): void {
    this.disposeGeometry();
    for (const { material } of [this.mesh, this.nodes, this.floor]) material.dispose();
    for (const texture of this.textures.values()) texture.dispose();
  }
}
