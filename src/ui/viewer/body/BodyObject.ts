import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  Group,
  Mesh,
  Points,
  Sphere,
  Vector3,
  type DataTexture,
  type Raycaster,
  type ShaderMaterial,
} from 'three';
import { point3At, type Point3 } from '../../../geometry/space';
import { nodeCount, type Field, type Frame, type Skin } from '../../../labs/frame';
import { clamp, tabulate } from '../../../math/vector';
import { colourScale, type ColourScale } from '../colourScale';
import { colourTexture, fieldMaterial, nodeMaterial, rawColour } from '../gl/materials';
import { ORBIT_CENTRE } from '../gl/rig';
import type { Picture } from '../picture';

/** Of the ball that holds a fitted body. */
const RADIUS = 0.96;
/** A body that has moved or grown by less than this share of its size keeps its scale, so that the change shows. */
const LEEWAY = 0.25;
const GLASS_OPACITY = 0.16;

const LIT = /* glsl */ `
  attribute float share;
  varying float vShare;
  varying vec3 vNormal;
  void main() {
    vShare = share;
    vNormal = normalMatrix * normal;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

/** The frame's own nodes and triangles, and then its skins. */
function skinsOf(frame: Frame): Skin[] {
  const { points, z = [], triangles = new Uint32Array(0), fields, skin = [] } = frame;
  const own = {
    points: tabulate(3 * nodeCount(frame), (i) =>
      i % 3 < 2 ? points[i - Math.floor(i / 3)] : z[(i - 2) / 3],
    ),
    triangles,
    fields: Object.fromEntries(fields.map(({ name, values }) => [name, values])),
  };
  return [own, ...skin];
}

function ballOf(skins: Skin[]): Sphere {
  const point = new Vector3();
  const visit = (take: () => void): void => {
    for (const { points } of skins) {
      for (let i = 0; i < points.length; i += 3) {
        point.fromArray(points, i);
        take();
      }
    }
  };
  const box = new Box3();
  visit(() => box.expandByPoint(point));
  const ball = new Sphere(box.getCenter(new Vector3()), Number.MIN_VALUE);
  visit(() => (ball.radius = Math.max(ball.radius, point.distanceTo(ball.center))));
  return ball;
}

export interface Touch {
  place: Point3;
  /** Of the field on show, where the skin carries it. */
  value?: number;
  isGlass: boolean;
  /** False on what is only drawn beside the body, such as its sources. */
  isOnBody: boolean;
}

/** A frame in space. Coordinates are centred and scaled before they become floats. */
export class BodyObject extends Group {
  private ball = new Sphere();
  private skins: Skin[] = [];
  /** One for each skin, and spares from earlier frames. */
  private readonly meshes: Mesh<BufferGeometry, ShaderMaterial>[] = [];
  private readonly nodes = new Points(new BufferGeometry(), nodeMaterial());
  private readonly textures = new Map<ColourScale['map'], DataTexture>();
  private built?: { frame: Frame; field?: Field; fits: number };

  constructor() {
    super();
    this.add(Object.assign(this.nodes, { frustumCulled: false }));
  }

  toScene(place: Point3): Vector3 {
    const { center, radius } = this.ball;
    return new Vector3(...place)
      .sub(center)
      .multiplyScalar(RADIUS / radius)
      .add(ORBIT_CENTRE);
  }

  private build(frame: Frame, field: Field | undefined, fits: number): void {
    this.skins = skinsOf(frame);
    const ball = ballOf(this.skins);
    const change = ball.center.distanceTo(this.ball.center) + Math.abs(ball.radius - this.ball.radius);
    if (fits !== this.built?.fits || change > LEEWAY * this.ball.radius) this.ball = ball;
    this.built = { frame, field, fits };
    for (const { geometry } of [this.nodes, ...this.meshes]) geometry.dispose();
    while (this.meshes.length < this.skins.length) {
      const mesh = new Mesh(new BufferGeometry(), Object.assign(fieldMaterial(), { vertexShader: LIT }));
      this.meshes.push(mesh);
      this.add(mesh);
    }
    this.meshes.forEach((mesh, k) => (mesh.visible = !!this.skins[k]?.triangles.length));
    this.skins.forEach(({ points, triangles, fields }, k) => {
      const positions = new Float32Array(points.length);
      const shares = new Float32Array(points.length / 3);
      const [values, share] = [field && fields[field.name], field && colourScale(field).share];
      for (let i = 0; i < shares.length; i++) {
        this.toScene(point3At(points, i)).toArray(positions, 3 * i);
        if (values && share) shares[i] = share(values[i]);
      }
      const [position, level] = [new BufferAttribute(positions, 3), new BufferAttribute(shares, 1)];
      const bare = (): BufferGeometry =>
        new BufferGeometry().setAttribute('position', position).setAttribute('share', level);
      if (!k) this.nodes.geometry = bare();
      this.meshes[k].geometry = bare().setIndex(new BufferAttribute(triangles, 1));
      this.meshes[k].geometry.computeVertexNormals();
    });
  }

  update({ shown, field, view, palette }: Picture, pixelRatio: number): void {
    this.visible = !!shown?.frame.z;
    if (!shown || !this.visible) return;
    const { frame } = shown;
    if (this.built?.frame !== frame || this.built.field !== field || this.built.fits !== view.fits)
      this.build(frame, field, view.fits);

    const scale = field && colourScale(field);
    const map = scale?.map ?? 'sequential';
    if (!this.textures.has(map)) this.textures.set(map, colourTexture(map));
    const dress = ({ uniforms }: ShaderMaterial, values: object): void => {
      for (const [name, value] of Object.entries({ colours: this.textures.get(map), pixelRatio, ...values }))
        uniforms[name].value = value;
    };
    this.skins.forEach(({ fields, isGlass = false }, k) => {
      const { material } = this.meshes[k];
      if (material.transparent !== isGlass)
        Object.assign(material, { transparent: isGlass, depthWrite: !isGlass, needsUpdate: true });
      dress(material, {
        // Any height turns the light on.
        height: 1,
        opacity: isGlass ? GLASS_OPACITY : 1,
        isPlain: !field || !fields[field.name],
        plain: rawColour(isGlass ? palette.muted : palette.line),
      });
      const { count = 0, offset = 0 } = (view.showsContours && scale?.contours) || {};
      material.uniforms.contours.value.set(count, offset);
    });
    // The pixels between nodes, were they spread over a ball that fills the picture.
    const gap = (1.2 * Math.min(...view.size)) / Math.sqrt(nodeCount(frame));
    dress(this.nodes.material, {
      isPlain: !field,
      plain: rawColour(palette.accent),
      size: field ? clamp(0.15 * gap, 1, 3) : clamp(0.25 * gap, 1.5, 6),
      opacity: field ? 0.35 : 1,
    });
    this.nodes.visible = view.showsNodes || !field || !this.meshes.some(({ visible }) => visible);
  }

  /** Where a ray first meets the body. It passes through glass, unless there is nothing else on its way. */
  touch(ray: Raycaster): Touch | undefined {
    const hits = this.skins
      .flatMap((skin, k) => ray.intersectObject(this.meshes[k]).map((hit) => ({ skin, ...hit })))
      .sort((a, b) => +!!a.skin.isGlass - +!!b.skin.isGlass || a.distance - b.distance);
    if (!hits.length) return undefined;
    const [{ skin, face, barycoord }] = hits;
    if (!face || !barycoord) return undefined;
    const blend = (at: (corner: number) => number): number =>
      barycoord.x * at(face.a) + barycoord.y * at(face.b) + barycoord.z * at(face.c);
    const values = this.built?.field && skin.fields[this.built.field.name];
    return {
      place: [0, 1, 2].map((axis) => blend((corner) => skin.points[3 * corner + axis])) as Point3,
      value: values && blend((corner) => values[corner]),
      isGlass: !!skin.isGlass,
      isOnBody: !!skin.isGlass || Object.keys(skin.fields).length > 0,
    };
  }

  /** Of the ball that holds the body, in the frame's own units. */
  get radius(): number {
    return this.ball.radius;
  }
}
