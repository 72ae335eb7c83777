import type { ReactNode } from 'react';
import { FUNCTIONS } from '../../formula/functions';
import { ARROWS, COMMANDS } from '../commands';
import { Dialog } from '../controls/Dialog';
import { useRun } from '../state/runStore';
import { availableTools } from '../viewer/tools';

const FORMULAS = [
  ['Derivatives', 'u_x, u_xy, laplace(u), div(k grad(u)), ∇²u, Δu'],
  ['On an edge', 'u_n (along the outward normal), nx, ny'],
  ['Variables', 'x, y, r, theta, pi, e, exact'],
  ['Arithmetic', '2x, x y, x^2, sin^2(x), |x|, (x < 1)'],
  ['Functions', [...FUNCTIONS.keys()].join(', ')],
];

const DRAWING = [
  'Pick a shape tool, choose Add, Subtract or Intersect, and draw. Shapes combine in order.',
  'Click a shape to select it. Drag its handles, drag a small dot to insert a vertex, and double-click a vertex to delete it.',
  'Click an edge to set its condition. A corner takes a Dirichlet condition if either of its edges has one.',
  'Drag the background to pan; scroll or pinch to zoom. Hold Alt to draw without snapping.',
  'Any new name in a formula can become a constant with a slider: press Enter.',
  'Compare puts up to four methods side by side. Examine shows the matrix, its spectrum and a node’s cardinal function.',
];

/** Keys that the control in focus answers by itself. */
const CONTROL_KEYS = [
  { label: 'Next control or handle (Shift: previous)', keys: ['Tab'] },
  { label: 'Move the handle or slider in focus', keys: Object.keys(ARROWS) },
  { label: 'Delete the vertex or probe in focus', keys: ['Delete'] },
  { label: 'In a formula, accept the offered cure', keys: ['Enter'] },
];

const SIGNS: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  ' ': 'Space',
};

const keyName = (key: string): string =>
  SIGNS[key] ?? key.replace('Mod', /Mac|iP/.test(navigator.userAgent) ? 'Cmd' : 'Ctrl');

export default function HelpDialog(): ReactNode {
  const tools = availableTools(useRun((run) => run.lab)).map(({ label, key }) => ({ label, keys: [key] }));
  return (
    <Dialog title="Help" isWide>
      <div className="columns">
        <section className="stack">
          <h3>Drawing</h3>
          {DRAWING.map((text) => (
            <p key={text}>{text}</p>
          ))}
          <h3>Formulas</h3>
          <dl>
            {FORMULAS.map(([topic, examples]) => (
              <div key={topic}>
                <dt>{topic}</dt>
                <dd>
                  <code>{examples}</code>
                </dd>
              </div>
            ))}
          </dl>
        </section>
        <section className="stack">
          <h3>Keys</h3>
          {[...tools, ...COMMANDS, ...CONTROL_KEYS].map(({ label, keys }) => (
            <div className="row" key={label}>
              <span className="label">{label}</span>
              {keys.map((key) => (
                <kbd key={key}>{keyName(key)}</kbd>
              ))}
            </div>
          ))}
        </section>
      </div>
    </Dialog>
  );
}
