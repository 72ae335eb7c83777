import {
  Color,
  DataTexture,
  DoubleSide,
  LinearFilter,
  LinearSRGBColorSpace,
  ShaderMaterial,
  Vector2,
} from 'three';
import { COLOUR_MAPS, type ColourScale } from '../colourScale';

/** The shaders write colours as they are given, so none is converted on the way in. */
export function rawColour(style: string): Color {
  return new Color().setStyle(style, LinearSRGBColorSpace);
}

export function colourTexture(map: ColourScale['map']): DataTexture {
  const texels = Array.from({ length: 256 }, (_, i) => [
    ...rawColour(COLOUR_MAPS[map](i / 255)).toArray(),
    1,
  ]);
  const texture = new DataTexture(
    Uint8Array.from(texels.flat(), (part) => Math.round(255 * part)),
    256,
    1,
  );
  texture.magFilter = texture.minFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

const PLACE = /* glsl */ `
  attribute float share;
  uniform float height;
  vec4 place() { return modelViewMatrix * vec4(position.xy, position.z + height * (share - 0.5), 1.0); }`;

export function fieldMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    side: DoubleSide,
    uniforms: {
      colours: { value: null },
      height: { value: 0 },
      contours: { value: new Vector2() },
      opacity: { value: 1 },
      pixelRatio: { value: 1 },
      plain: { value: new Color() },
      isPlain: { value: false },
    },
    vertexShader: /* glsl */ `${PLACE}
      attribute vec2 slope;
      varying float vShare;
      varying vec3 vNormal;
      void main() {
        vShare = share;
        vNormal = normalMatrix * vec3(-height * slope, 1.0);
        gl_Position = projectionMatrix * place();
      }`,
    fragmentShader: /* glsl */ `
      uniform sampler2D colours;
      uniform vec2 contours;
      uniform vec3 plain;
      uniform bool isPlain;
      uniform float height, pixelRatio, opacity;
      varying float vShare;
      varying vec3 vNormal;
      void main() {
        vec3 colour = texture2D(colours, vec2((0.5 + 255.0 * vShare) / 256.0, 0.5)).rgb;
        float level = vShare * contours.x + contours.y;
        float perPixel = length(vec2(dFdx(level), dFdy(level))) * pixelRatio;
        float line = 1.0 - smoothstep(0.25, 1.0, abs(fract(level + 0.5) - 0.5) / max(perPixel, 1e-9));
        // Lines fade where they would crowd, and where a plateau happens to lie on a level.
        line *= (1.0 - smoothstep(0.2, 0.5, perPixel)) * smoothstep(2e-4, 1e-3, perPixel);
        bool isDark = dot(colour, vec3(0.3, 0.59, 0.11)) < 0.3;
        colour = mix(colour, vec3(isDark ? 1.0 : 0.0), 0.26 * line);
        if (isPlain) colour = plain;
        if (height > 0.0) colour *= 0.6 + 0.44 * abs(dot(normalize(vNormal), normalize(vec3(-0.35, 0.6, 0.72))));
        gl_FragColor = vec4(colour, opacity);
      }`,
  });
}

export function nodeMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    transparent: true,
    depthWrite: false,
    uniforms: {
      colours: { value: null },
      height: { value: 0 },
      size: { value: 2 },
      pixelRatio: { value: 1 },
      opacity: { value: 1 },
      plain: { value: new Color() },
      isPlain: { value: false },
    },
    vertexShader: /* glsl */ `${PLACE}
      uniform float size, pixelRatio;
      varying float vShare;
      void main() {
        vShare = share;
        gl_PointSize = size * pixelRatio + 1.0;
        gl_Position = projectionMatrix * (place() + vec4(0.0, 0.0, 0.02, 0.0));
      }`,
    fragmentShader: /* glsl */ `
      uniform sampler2D colours;
      uniform vec3 plain;
      uniform bool isPlain;
      uniform float size, pixelRatio, opacity;
      varying float vShare;
      void main() {
        float width = size * pixelRatio + 1.0;
        float cover = clamp(width * (0.5 - length(gl_PointCoord - 0.5)), 0.0, 1.0);
        bool isDark = dot(texture2D(colours, vec2(vShare, 0.5)).rgb, vec3(0.3, 0.59, 0.11)) < 0.42;
        gl_FragColor = vec4(isPlain ? plain : vec3(isDark ? 1.0 : 0.0), opacity * cover);
      }`,
  });
}
