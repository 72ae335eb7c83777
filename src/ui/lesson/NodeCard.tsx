import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount, formatNumber, formatPoint } from '../../math/format';
import type { InspectedRow } from '../../methods/display';
import { IconButton } from '../controls/buttons';
import { Fold } from '../controls/fields';
import { texOf } from '../controls/FormulaInput';
import { Tex } from '../controls/Tex';
import { useSceneKind } from '../studies/sceneKind';
import { useView } from '../state/viewStore';

const TERMS_WRITTEN = 3;
const MOST_LISTED = 150;

const texNumber = (value: number): string => formatNumber(value).replace(/e(.+)/, '\\times10^{$1}');

function Row({ title, source, unknown, points, weights, right, rate }: InspectedRow): ReactNode {
  const axes = useSceneKind().isOnInterval ? ['x'] : ['x', 'y'];
  const order = [...weights.keys()].sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
  const terms = order
    .slice(0, TERMS_WRITTEN)
    .map((j, k) => `${k && weights[j] >= 0 ? '+' : ''}${texNumber(weights[j])}\\,${unknown}_{${k + 1}}`);
  const sum = `${terms.join('')}${order.length > TERMS_WRITTEN ? '+\\cdots' : ''}`;
  const rest = right ? `${right > 0 ? '+' : ''}${texNumber(right)}` : '';
  return (
    <div className="stack">
      <p>
        {title} <Tex tex={texOf(source, true) ?? ''} /> becomes
        {rate && ', linearised about the present state,'}
      </p>
      <div className="reading">
        <Tex tex={rate ? `${rate} = ${sum}${rest}` : `${sum} = ${texNumber(right)}`} />
      </div>
      {rate && rest && (
        <p className="note">The last number is the rest of the rate, such as sources and other fields.</p>
      )}
      <Fold
        title={`${formatCount(order.length)} ${order.length === 1 ? 'weight' : 'weights'}, largest first`}
      >
        <table>
          <thead>
            <tr>
              {['j', ...axes, 'weight'].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {order.slice(0, MOST_LISTED).map((j, k) => (
              <tr key={j}>
                {[k + 1, ...axes.map((_, axis) => points[2 * j + axis]), weights[j]].map((value, column) => (
                  <td key={column}>{formatNumber(value, 5)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Fold>
    </div>
  );
}

/** The clicked node's rows of the discrete system. */
export function NodeCard(): ReactNode {
  const inspection = useView((view) => view.inspection);
  if (!inspection) return null;
  return (
    <section className="block stack" aria-label="Selected node">
      <div className="row">
        <h2 className="label">Node {inspection.node}</h2>
        <span className="note">{formatPoint(...inspection.point)}</span>
        <IconButton icon={X} label="Close" onClick={() => useView.setState({ inspection: undefined })} />
      </div>
      {inspection.rows.map((row, i) => (
        <Row key={i} {...row} />
      ))}
    </section>
  );
}
