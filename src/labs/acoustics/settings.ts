import type { Point } from '../../geometry/shapes';
import { setting, type ValuesOf } from '../../methods/settings';

export const MAX_INTERFACE_NODES = 1200;
export const FEWEST_ON_A_LOOP = 12;
/** Fewer nodes to a wavelength are warned of. */
export const FEW_NODES = 8;
/** A multiquadric whose c is fewer spacings than this is too pointed to be accurate. */
export const LEAST_FLATNESS = 3;

export const SETTINGS = {
  frequency: setting.number({
    label: 'Frequency (Hz)',
    help: 'The tone of the source. The wavelength is the speed divided by it.',
    min: 1,
    max: 1e6,
    slider: [100, 2000],
    initial: 1000,
  }),
  outerSpeed: setting.number({
    label: 'Speed outside (m/s)',
    help: 'The speed of sound in the unbounded medium. In water it is about 1500.',
    min: 1,
    max: 1e5,
    slider: [800, 3000],
    initial: 1500,
  }),
  innerSpeed: setting.number({
    label: 'Speed v (m/s)',
    help: 'The value of v in the formula below.',
    min: 1,
    max: 1e5,
    slider: [800, 3000],
    initial: 2500,
    appliesTo: ({ profile }) => String(profile).includes('v'),
  }),
  profile: setting.formula({
    label: 'Speed inside',
    help: 'In v, x, y and s, which is 0 at a shape’s centre and 1 on its edge. Write a; b; c for one formula a shape.',
    initial: 'v',
  }),
  source: setting.place<Point>({
    label: 'Source',
    help: 'Drag the source: the dot that the waves spread from.',
    initial: [-2.5, 0],
  }),
  receiver: setting.place<Point>({
    label: 'Receiver',
    help: 'The other dot is the receiver, where the response is taken.',
    initial: [1.5, 0],
  }),
  spacing: setting.number({
    label: 'Node spacing (m)',
    help: 'Of the square lattice inside the inclusions. There are no nodes outside.',
    min: 1e-4,
    max: 1e3,
    log: true,
    slider: [0.05, 0.3],
    initial: 0.1,
  }),
  interfaceNodes: setting.numberOrAuto({
    label: 'Nodes on each interface',
    help: 'Auto spaces them like the lattice.',
    min: FEWEST_ON_A_LOOP,
    max: MAX_INTERFACE_NODES,
    whole: true,
    slider: [20, 200],
    initial: 'auto',
    rare: true,
  }),
  jitter: setting.number({
    label: 'Irregularity',
    help: 'Moves each lattice node at random, by up to this many spacings each way.',
    min: 0,
    max: 0.45,
    initial: 0,
    rare: true,
  }),
  shape: setting.number({
    label: 'Multiquadric c (m)',
    help: 'In √(r² + c²). Larger is flatter: more accurate, until round-off takes over.',
    min: 1e-4,
    max: 1e4,
    log: true,
    slider: [0.05, 2],
    initial: 0.5,
    rare: true,
  }),
  samples: setting.number({
    label: 'Samples in the picture',
    help: 'The wave is drawn from about this many points, which are no part of the method.',
    min: 1000,
    max: 60_000,
    whole: true,
    log: true,
    initial: 16_000,
    rare: true,
  }),
  responseCount: setting.number({
    label: 'Frequencies in the response',
    help: 'Each costs one solve, made while the wave plays. 0 leaves the response out.',
    min: 0,
    max: 200,
    whole: true,
    initial: 36,
    rare: true,
  }),
  responseTop: setting.number({
    label: 'Response up to (Hz)',
    help: 'The highest frequency of the response.',
    min: 1,
    max: 1e6,
    slider: [200, 3000],
    initial: 1800,
    rare: true,
    appliesTo: ({ responseCount }) => responseCount !== 0,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
