import type { Data, Layout, LayoutAxis, Shape } from 'plotly.js';
import Plotly from 'plotly.js/lib/core';
import heatmap from 'plotly.js/lib/heatmap';
import { formatNumber } from '../../math/format';
import { extent } from '../../math/vector';
import type { Axis, Chart, HeatMap, Series } from '../../methods/display';
import { escapeMarkup } from '../../scene/text';
import { FONT, PALETTES } from '../theme';
import { COLOUR_MAPS, powerLabel } from '../viewer/colourScale';
import { ticksBetween } from '../viewer/ticks';
import { SERIES_COLOURS } from './seriesColours';

Plotly.register([heatmap]);

type Theme = keyof typeof PALETTES;

const MODES = {
  line: 'lines',
  dashed: 'lines',
  dots: 'markers',
  ring: 'markers',
  both: 'lines+markers',
  area: 'none',
} as const;

function traceOf({ label, x, y, style = 'line', colour, right }: Series, index: number, theme: Theme): Data {
  const color =
    colour === 'warning'
      ? PALETTES[theme].danger
      : SERIES_COLOURS[theme][(colour ?? index) % SERIES_COLOURS[theme].length];
  return {
    type: 'scatter',
    // Plotly reads a few HTML tags in any text.
    name: escapeMarkup(label).replace(/\n/g, '<br>'),
    showlegend: !!label,
    x: Array.from(x),
    y: Array.from(y),
    yaxis: right ? 'y2' : 'y',
    mode: MODES[style],
    line: { color, width: 1.8, dash: style === 'dashed' ? 'dot' : 'solid' },
    marker: {
      color,
      size: style === 'ring' ? 11 : 5.5,
      symbol: style === 'ring' ? 'circle-open' : 'circle',
      line: { width: style === 'ring' ? 2 : 0 },
    },
    hovertemplate: '%{x:.4~g}, %{y:.4~g}<extra></extra>',
    ...(style === 'area' && {
      fill: 'toself',
      fillcolor: `${color}30`,
      hoveron: 'points',
      line: { simplify: false },
    }),
  };
}

/** Plotly has no logarithmic colour axis, so it gets the logarithms and our own labels for them. */
function heatTrace({ value, x, y, rows }: HeatMap): Data {
  const levels = value.log ? rows.map((row) => row.map(Math.log10)) : rows;
  const [low, high] = extent(levels.flat());
  const [bottom, top] = [Math.floor(low), Math.floor(high) + 1];
  const powers = value.log && low <= high && ticksBetween(bottom, top, Math.ceil((top - bottom) / 6));
  const colourAt = value.log ? COLOUR_MAPS.logarithmic : COLOUR_MAPS.sequential;
  return {
    type: 'heatmap',
    x,
    y,
    z: levels.map((row) => row.map((level) => (Number.isFinite(level) ? level : null))),
    customdata: rows.map((row) => row.map((entry) => formatNumber(entry, 3))),
    ...(powers && { zmin: bottom, zmax: top }),
    colorscale: Array.from({ length: 17 }, (_, i): [number, string] => [i / 16, colourAt(i / 16)]),
    colorbar: {
      title: { text: escapeMarkup(value.label), side: 'right' },
      thickness: 10,
      outlinewidth: 0,
      xpad: 2,
      ypad: 0,
      exponentformat: 'power',
      ...(powers && { tickvals: powers, ticktext: powers.map(powerLabel) }),
    },
    hovertemplate: '%{x:.4~g}, %{y:.4~g}: %{customdata}<extra></extra>',
  };
}

function markShapes({ markX: x, markY: y }: Chart, theme: Theme): Partial<Shape>[] {
  if (x === undefined) return [];
  const line = { color: PALETTES[theme].ink, width: 1 };
  // A path, because Plotly drops a circle's negative pixel offsets on logarithmic axes.
  const diamond = {
    type: 'path',
    xsizemode: 'pixel',
    ysizemode: 'pixel',
    path: 'M-6,0 L0,6 L6,0 L0,-6 Z',
  } as const;
  return [
    { type: 'line', x0: x, x1: x, yref: 'paper', y0: 0, y1: 1, line },
    ...(y ? [{ ...diamond, xanchor: x, yanchor: y, line: { ...line, width: 1.5 } }] : []),
  ];
}

/** Values that differ only by round-off get a range of their own, or Plotly's ticks would spell that round-off out. */
function constantRange(values: Series['x'][]): Axis['range'] {
  const [low, high] = extent(values.flatMap((list) => Array.from(list)));
  const size = Math.abs(low);
  return high > low && high - low < 1e-12 * size ? [low - size / 10, high + size / 10] : undefined;
}

function figureOf(chart: Chart, theme: Theme, scale = 1): { data: Data[]; layout: Partial<Layout> } {
  const palette = PALETTES[theme];
  const axis = (given: Axis, values: Series['x'][]): Partial<LayoutAxis> => {
    const { label, log, isReversed, range = log ? undefined : constantRange(values) } = given;
    const positive = log ? values.flatMap((list) => Array.from(list)).filter((value) => value > 0) : [];
    const decades = Math.log10(
      positive.reduce((a, b) => Math.max(a, b), 0) / positive.reduce((a, b) => Math.min(a, b), Infinity),
    );
    return {
      title: { text: escapeMarkup(label), standoff: 6, font: { size: 11 * scale } },
      type: log ? 'log' : 'linear',
      exponentformat: 'power',
      ...(range ? { range: [...range], constrain: 'domain' } : { autorange: isReversed ? 'reversed' : true }),
      // Plotly's own log ticks mix bare digits with powers.
      ...(log &&
        (decades > 1.9
          ? { dtick: Math.ceil(decades / 5) }
          : { dtick: decades > 0.5 ? 'D2' : undefined, tickformat: '.5~g' })),
      gridcolor: palette.sunken,
      linecolor: palette.line,
      zeroline: false,
      automargin: true,
    };
  };
  const { series, rightY, heat } = chart;
  const on = (isRight: boolean): Series['y'][] =>
    series.filter(({ right }) => !!right === isRight).map(({ y }) => y);
  return {
    data: [...(heat ? [heatTrace(heat)] : []), ...series.map((line, index) => traceOf(line, index, theme))],
    layout: {
      margin: { l: 44 * scale, r: rightY ? 44 * scale : 12, t: 6, b: 36 * scale },
      paper_bgcolor: palette.panel,
      plot_bgcolor: palette.panel,
      font: { family: FONT, size: 10.5 * scale, color: palette.muted },
      xaxis: axis(chart.x, heat ? [heat.x] : series.map(({ x }) => x)),
      yaxis: { ...axis(chart.y, heat ? [heat.y] : on(false)), ...(chart.isToScale && { scaleanchor: 'x' }) },
      ...(rightY && {
        yaxis2: { ...axis(rightY, on(true)), overlaying: 'y', side: 'right', showgrid: false },
      }),
      showlegend: series.filter(({ label }) => label).length > 1 || chart.id === 'convergence',
      legend: { orientation: 'h', x: 0, y: 1.02, yanchor: 'bottom' },
      shapes: markShapes(chart, theme),
    },
  };
}

/** Plotly takes tens of milliseconds to draw, so a chart that changes quickly skips to its newest data. */
const REDRAW_MS = 400;
const MARKS_MS = 120;
const LIVE_MS = 50;

interface Drawing {
  at: number;
  /** All that the last full drawing depended on, but for the marks. */
  inputs: unknown[];
  timer?: ReturnType<typeof setTimeout>;
}

const drawings = new WeakMap<HTMLElement, Drawing>();

/** Draws soon, in a task of its own. If only the marks have moved, only they are drawn again. */
export function drawChart(element: HTMLElement, chart: Chart, theme: Theme, scale: number): void {
  const size = { width: element.clientWidth, height: element.clientHeight };
  const inputs = [
    chart.series,
    chart.heat,
    chart.x.label,
    chart.y.label,
    chart.y.log,
    !chart.markY,
    theme,
    scale,
    size.width,
  ];
  const last = drawings.get(element) ?? { at: -Infinity, inputs: [] };
  const hasOnlyMarks = chart.markX !== undefined && inputs.every((input, i) => input === last.inputs[i]);
  const moveMarks = (): void => {
    last.at = performance.now();
    // Replacing the whole list would make Plotly lay the chart out again.
    const changes = markShapes(chart, theme).flatMap((shape, i) =>
      (i ? (['xanchor', 'yanchor'] as const) : (['x0', 'x1'] as const)).map((key) => [
        `shapes[${i}].${key}`,
        shape[key],
      ]),
    );
    void Plotly.relayout(element, Object.fromEntries(changes));
  };
  const redraw = (): void => {
    Object.assign(last, { at: performance.now(), inputs });
    const { data, layout } = figureOf(chart, theme, scale);
    void Plotly.react(element, data, { ...layout, ...size }, { displayModeBar: false, showTips: false });
  };
  clearTimeout(last.timer);
  last.timer = hasOnlyMarks
    ? setTimeout(moveMarks, last.at + MARKS_MS - performance.now())
    : setTimeout(redraw, last.at + (chart.isLive ? LIVE_MS : REDRAW_MS) - performance.now());
  drawings.set(element, last);
}

export function clearChart(element: HTMLElement): void {
  clearTimeout(drawings.get(element)?.timer);
  drawings.delete(element);
  Plotly.purge(element);
}

/** Drawn afresh from the data, in the light theme and at a size for print. */
export async function chartImage(chart: Chart, format: 'png' | 'svg'): Promise<Blob> {
  const { data, layout } = figureOf(chart, 'light');
  const titled = {
    ...layout,
    margin: { l: 60, r: 60, t: 80, b: 50 },
    title: { text: escapeMarkup(chart.title), y: 0.96 },
  };
  const address = await Plotly.toImage(
    { data, layout: titled },
    { format, width: 640, height: 440, scale: format === 'png' ? 3 : 1 },
  );
  return (await fetch(address)).blob();
}
