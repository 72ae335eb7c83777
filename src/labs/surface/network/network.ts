import { workspace } from '../../../math/simd/workspace';

/** Its weights are `inputs` rows of `outputs` from index `start`, followed by one row of biases. */
interface Layer {
  inputs: number;
  outputs: number;
  start: number;
}

/** From (x, y, z), and perhaps t, through layers of tanh to one linear output. */
export interface Network {
  layers: Layer[];
  weightCount: number;
}

/**
 * The derivatives to carry through the network. Each point has several channels, which enter as vectors of inputs.
 * The first is the point itself, and leaves as u. Then come the groups: each has some directions d, which leave as
 * d . grad u, and one more vector w, which leaves as w . grad u + the sum of d . (Hess u) d over the group.
 */
export interface Jets {
  /** How many directions each group has. */
  groups: number[];
  /** One number for each input of each channel of each point. */
  inputs: Float64Array;
}

/** Gets the channels that leave for one point, and overwrites them with the loss's derivatives by them. */
export type Reader = (point: number, channels: Float64Array) => void;

/** Where a hidden layer's sums and their tanh lie on the heap: one row of `width` for each channel of each point. */
interface Block {
  sums: number;
  values: number;
  width: number;
}

/** Points in one pass, few enough to stay in the cache. */
const BATCH = 32;

export function networkOf(width: number, depth: number, inputs = 3): Network {
  let weightCount = 0;
  const layers = Array.from({ length: depth }, (_, k) => {
    const layer = { inputs: k ? width : inputs, outputs: k < depth - 1 ? width : 1, start: weightCount };
    weightCount += (layer.inputs + 1) * layer.outputs;
    return layer;
  });
  return { layers, weightCount };
}

/** Uniform with variance 2 / (inputs + outputs), and zero biases (Glorot and Bengio, AISTATS, 2010). */
export function firstWeights({ layers, weightCount }: Network, random: () => number): Float64Array {
  const weights = new Float64Array(weightCount);
  for (const { inputs, outputs, start } of layers) {
    const bound = Math.sqrt(6 / (inputs + outputs));
    for (let i = 0; i < inputs * outputs; i++) weights[start + i] = bound * (2 * random() - 1);
  }
  return weights;
}

const channelCount = (groups: number[]): number => groups.reduce((total, size) => total + size + 1, 1);

/** With s = tanh v: (v, d, w) becomes (s, s' d, s' w + s'' sum d^2). */
function activate(heap: Float64Array, { sums, values, width }: Block, groups: number[], count: number): void {
  const stride = channelCount(groups) * width;
  const shift = values - sums;
  for (let row = sums; row < sums + count * stride; row += stride) {
    for (let first = row; first < row + width; first++) {
      const s = 1 - 2 / (Math.exp(2 * heap[first]) + 1);
      const s1 = 1 - s * s;
      heap[first + shift] = s;
      let at = first + width;
      for (let group = 0; group < groups.length; group++, at += width) {
        let squares = 0;
        for (let left = groups[group]; left > 0; left--, at += width) {
          const d = heap[at];
          squares += d * d;
          heap[at + shift] = s1 * d;
        }
        heap[at + shift] = s1 * (heap[at] - 2 * s * squares);
      }
    }
  }
}

/** The adjoint of `activate`: turns the derivatives by its results, at `adjoint`, into derivatives by its sums. */
function pullBack(heap: Float64Array, block: Block, groups: number[], count: number, adjoint: number): void {
  const { sums, values, width } = block;
  const stride = channelCount(groups) * width;
  const shift = adjoint - sums;
  for (let row = sums; row < sums + count * stride; row += stride) {
    for (let first = row; first < row + width; first++) {
      const s = heap[first + values - sums];
      const s1 = 1 - s * s;
      const s2 = -2 * s * s1;
      const s3 = s1 * (6 * s * s - 2);
      let byValue = s1 * heap[first + shift];
      let at = first + width;
      for (let group = 0; group < groups.length; group++, at += width) {
        const last = at + groups[group] * width;
        const byLast = heap[last + shift];
        for (; at < last; at += width) {
          const d = heap[at];
          const byDirection = heap[at + shift];
          byValue += d * (s2 * byDirection + s3 * d * byLast);
          heap[at + shift] = s1 * byDirection + 2 * s2 * d * byLast;
        }
        byValue += s2 * heap[last] * byLast;
        heap[last + shift] = s1 * byLast;
      }
      heap[first + shift] = byValue;
    }
  }
}

/**
 * Carries the jets through the network and hands each point's results to `read`, which must not use the scratch heap.
 * With `gradient`, carries what `read` leaves back again, which gives the loss's derivative by each weight.
 */
export function propagate(
  { layers, weightCount }: Network,
  weights: Float64Array,
  jets: Jets,
  read: Reader,
  gradient?: Float64Array,
): void {
  const { base, kernels, reserve } = workspace();
  const { groups } = jets;
  const channels = channelCount(groups);
  const perPoint = layers[0].inputs * channels;
  const total = jets.inputs.length / perPoint;
  const room = BATCH * channels * Math.max(layers[0].inputs, layers[0].outputs);
  // The kernel subtracts its product, so the weights, their transposes and their gradient are all held negated.
  const [negated, transposed, descent, entry] = [0, 1, 2, 3].map((k) => base + k * weightCount);
  const blocks = layers.map(({ outputs }, k) => ({
    sums: entry + (2 * k + 1) * room,
    values: entry + (2 * k + 2) * room,
    width: outputs,
  }));
  const top = blocks[blocks.length - 1];
  const fedBy = (k: number): number => (k ? blocks[k - 1].values : entry);
  const heap = reserve(top.values + room - base);
  const results = new Float64Array(channels);
  heap.fill(0, descent, entry);
  for (const { inputs, outputs, start } of layers)
    for (let i = 0; i < inputs; i++)
      for (let j = 0; j < outputs; j++) {
        const weight = -weights[start + i * outputs + j];
        heap[negated + start + i * outputs + j] = heap[transposed + start + j * inputs + i] = weight;
      }

  function forward(count: number): void {
    const rows = count * channels;
    layers.forEach(({ inputs, outputs, start }, k) => {
      const { sums } = blocks[k];
      const biases = start + inputs * outputs;
      heap.fill(0, sums, sums + rows * outputs);
      for (let row = 0; row < rows; row += channels)
        for (let j = 0; j < outputs; j++) heap[sums + row * outputs + j] = weights[biases + j];
      kernels.gemmSub(rows, outputs, inputs, fedBy(k), inputs, 1, negated + start, outputs, sums, outputs);
      if (blocks[k] !== top) activate(heap, blocks[k], groups, count);
    });
  }

  function backward(count: number): void {
    const rows = count * channels;
    let [here, below] = [top.sums, top.values];
    for (let k = layers.length - 1; k >= 0; k--, [here, below] = [below, here]) {
      const { inputs, outputs, start } = layers[k];
      const biases = descent + start + inputs * outputs;
      kernels.gemmSub(inputs, outputs, rows, fedBy(k), 1, inputs, here, outputs, descent + start, outputs);
      for (let row = 0; row < rows; row += channels)
        for (let j = 0; j < outputs; j++) heap[biases + j] -= heap[here + row * outputs + j];
      if (!k) return;
      heap.fill(0, below, below + rows * inputs);
      kernels.gemmSub(rows, inputs, outputs, here, outputs, 1, transposed + start, inputs, below, inputs);
      pullBack(heap, blocks[k - 1], groups, count, below);
    }
  }

  for (let from = 0; from < total; from += BATCH) {
    const count = Math.min(BATCH, total - from);
    heap.set(jets.inputs.subarray(perPoint * from, perPoint * (from + count)), entry);
    forward(count);
    for (let i = 0, at = top.sums; i < count; i++, at += channels) {
      for (let c = 0; c < channels; c++) results[c] = heap[at + c];
      read(from + i, results);
      for (let c = 0; c < channels; c++) heap[at + c] = results[c];
    }
    if (gradient) backward(count);
  }
  if (gradient) for (let i = 0; i < weightCount; i++) gradient[i] = -heap[descent + i];
}

/** The network's output at interleaved inputs. */
export function predict(network: Network, weights: Float64Array, inputs: Float64Array): Float64Array {
  const values = new Float64Array(inputs.length / network.layers[0].inputs);
  propagate(network, weights, { groups: [], inputs }, (i, channels) => (values[i] = channels[0]));
  return values;
}
