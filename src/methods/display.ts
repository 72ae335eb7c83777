/** Auxiliary points drawn with the nodes: ghosts, sources, rings. */
export interface Marks {
  label: string;
  /** Interleaved x and y. */
  points: Float64Array;
  /** Enlarges the rings, so that they show round the nodes that they lie on. */
  scale?: number;
}

export interface Axis {
  label: string;
  log?: boolean;
  isReversed?: boolean;
  /** Of a linear axis. By default it fits the data. */
  range?: [low: number, high: number];
}

export interface Series {
  label: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** `line` unless given. `area` shades what the path encloses. */
  style?: 'line' | 'dashed' | 'dots' | 'both' | 'ring' | 'area';
  /** Series with the same number share a colour; by default each has its own. */
  colour?: number | 'warning';
  /** Plotted against the chart's second y axis. */
  right?: boolean;
}

/** A quantity over a grid, drawn in colour under a chart's series. */
export interface HeatMap {
  /** The colour bar. */
  value: Axis;
  x: number[];
  y: number[];
  /** One row for each y. NaN leaves a cell empty. */
  rows: number[][];
}

export interface Chart {
  id: string;
  title: string;
  x: Axis;
  y: Axis;
  rightY?: Axis;
  series: Series[];
  heat?: HeatMap;
  /** A unit is as long on one axis as on the other. */
  isToScale?: boolean;
  /** It follows a slider, and so is redrawn without the usual rest. */
  isLive?: boolean;
  /** A vertical line, such as the present value of a setting. */
  markX?: number;
  /** A diamond on that line. */
  markY?: number;
  /** One line under the chart. */
  note?: string;
}

/** One equation of the discrete system: sum of weights[j] times the unknown at points[j] = right. */
export interface InspectedRow {
  title: string;
  /** The typed equation or condition that the row stands for. */
  source: string;
  /** What the unknowns are, in TeX. */
  unknown: string;
  points: Float64Array;
  weights: Float64Array;
  right: number;
  /** In TeX. If given, the row is linearised and reads: this rate = the sum + `right`. */
  rate?: string;
}

/** What a method can tell of one node. */
export interface Inspection {
  node: number;
  point: [x: number, y: number];
  rows: InspectedRow[];
  /** The node's own auxiliary points, which stand in for the frame's. */
  marks?: Marks[];
}
