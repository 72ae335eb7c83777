import type { Data, Layout, LayoutAxis } from 'plotly.js';
import Plotly from 'plotly.js/lib/core';
import type { Axis, Chart, Series } from '../../methods/display';
import { escapeMarkup } from '../../scene/text';
import { FONT, PALETTES } from '../theme';

type Theme = keyof typeof PALETTES;

const COLOURS: Record<Theme, string[]> = {
  light: ['#2559c9', '#d9540b', '#00877d', '#a23bc4', '#8a6d00', '#c2185b', '#596476'],
  dark: ['#7fa9ff', '#ff9a57', '#35d6c5', '#dc92f5', '#e6cb57', '#ff8db5', '#9ba7b9'],
};

const MODES = {
  line: 'lines',
  dashed: 'lines',
  dots: 'markers',
  ring: 'markers',
  both: 'lines+markers',
} as const;

function traceOf({ label, x, y, style = 'line', colour, right }: Series, index: number, theme: Theme): Data {
  const color = COLOURS[theme][(colour ?? index) % COLOURS[theme].length];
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
  };
}

function figureOf(chart: Chart, theme: Theme): { data: Data[]; layout: Partial<Layout> } {
  const palette = PALETTES[theme];
  const axis = ({ label, log }: Axis, values: Series['x'][]): Partial<LayoutAxis> => {
    const positive = log ? values.flatMap((list) => Array.from(list)).filter((value) => value > 0) : [];
    const decades = Math.log10(
      positive.reduce((a, b) => Math.max(a, b), 0) / positive.reduce((a, b) => Math.min(a, b), Infinity),
    );
    return {
      title: { text: escapeMarkup(label), standoff: 6, font: { size: 11 } },
      type: log ? 'log' : 'linear',
      exponentformat: 'power',
      // Plotly's own log ticks mix bare digits with powers.
      ...(log &&
        (decades > 1.9
          ? { dtick: Math.ceil(decades / 5) }
          : { dtick: decades > 0.5 ? 'D2' : undefined, tickformat: '.3~g' })),
      gridcolor: palette.sunken,
      linecolor: palette.line,
      zeroline: false,
      automargin: true,
    };
  };
  const { series, markX, rightY } = chart;
  const on = (isRight: boolean): Series['y'][] =>
    series.filter(({ right }) => !!right === isRight).map(({ y }) => y);
  return {
    data: series.map((line, index) => traceOf(line, index, theme)),
    layout: {
      margin: { l: 44, r: rightY ? 44 : 12, t: 6, b: 36 },
      paper_bgcolor: palette.panel,
      plot_bgcolor: palette.panel,
      font: { family: FONT, size: 10.5, color: palette.muted },
      xaxis: axis(
        chart.x,
        series.map(({ x }) => x),
      ),
      yaxis: axis(chart.y, on(false)),
      ...(rightY && {
        yaxis2: { ...axis(rightY, on(true)), overlaying: 'y', side: 'right', showgrid: false },
      }),
      showlegend: series.filter(({ label }) => label).length > 1 || chart.id === 'convergence',
      legend: { orientation: 'h', x: 0, y: 1.02, yanchor: 'bottom' },
      shapes:
        markX === undefined
          ? []
          : [
              {
                type: 'line',
                x0: markX,
                x1: markX,
                yref: 'paper',
                y0: 0,
                y1: 1,
                line: { color: palette.ink, width: 1 },
              },
            ],
    },
  };
}

export async function drawChart(element: HTMLElement, chart: Chart, theme: Theme): Promise<void> {
  const { data, layout } = figureOf(chart, theme);
  await Plotly.react(
    element,
    data,
    { ...layout, width: element.clientWidth, height: element.clientHeight },
    { displayModeBar: false, showTips: false },
  );
}

export function clearChart(element: HTMLElement): void {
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
