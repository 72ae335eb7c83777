import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Chart } from '../../methods/display';
import { chartCsv } from '../../scene/tables';
import { ActionMenu } from '../controls/fields';
import { useLoaded } from '../controls/useLoaded';
import { download } from '../export/download';
import { reporting } from '../state/notices';
import { typeScale, useView } from '../state/viewStore';
import './charts.css';

const loadPlotly = (): Promise<typeof import('./plotly')> => import('./plotly');

function Plot({ chart }: { chart: Chart }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const plotly = useLoaded(loadPlotly);
  const theme = useView((view) => view.theme);
  const scale = useView(typeScale);
  const [width, setWidth] = useState(0);

  useEffect(() => {
    const target = element.current as HTMLElement;
    const observer = new ResizeObserver(() => setWidth(target.clientWidth));
    observer.observe(target);
    return () => {
      observer.disconnect();
      plotly?.clearChart(target);
    };
  }, [plotly]);

  useEffect(() => {
    if (width && element.current) plotly?.drawChart(element.current, chart, theme, scale);
  }, [plotly, chart, theme, scale, width]);

  const { x, y, heat } = chart;
  const description = heat
    ? `${heat.value.label} over ${x.label} and ${y.label}`
    : `${y.label} against ${x.label}`;
  return <div className="plot" ref={element} role="img" aria-label={description} />;
}

interface ChartCardProps {
  chart: Chart;
  /** Its own buttons, beside the title. */
  children?: ReactNode;
  /** A row of controls under the title. */
  choices?: ReactNode;
}

/** Any chart, with its exports. */
export function ChartCard({ chart, children, choices }: ChartCardProps): ReactNode {
  const hasData = !!chart.heat || chart.series.some(({ x }) => x.length > 0);
  const save = (format: 'png' | 'svg' | 'csv'): void =>
    void reporting(async () =>
      download(
        `${chart.id}.${format}`,
        format === 'csv' ? chartCsv(chart) : await (await loadPlotly()).chartImage(chart, format),
      ),
    );
  return (
    <section className="block" aria-label={chart.title}>
      <div className="row">
        <h2 className="label">{chart.title}</h2>
        {children}
        {hasData && (
          <ActionMenu
            label="Save"
            actions={(['png', 'svg', 'csv'] as const).map((format) => [
              format.toUpperCase(),
              () => save(format),
            ])}
          />
        )}
      </div>
      {choices && <div className="chart-choices">{choices}</div>}
      {hasData && <Plot chart={chart} />}
      {chart.note && <p className="note">{chart.note}</p>}
    </section>
  );
}
