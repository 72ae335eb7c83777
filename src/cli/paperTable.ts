import type { Shelf } from '../labs/catalogue';
import { meets, requirement, type Check, type Figure } from '../labs/checks';
import { formatNumber } from '../math/format';

export interface Outcome {
  check: Check;
  figure: Figure;
  computed: number;
}

const HEAD = `# Papers

Each paper that the app implements, with one of its figures and ours. \`meshless-playground reproduce --report
docs/papers.md\` computes and writes this page, and with \`--full\` takes in the paper-sized checks. Where a paper prints no figure to compare with, the bound that we hold
ourselves to stands in. The last column counts how many of the figures that ran are within their tolerance; the
command, and each lesson's "Published against computed", list them all and say why any differs from the paper.

| Paper | Lab/topic | Figure | Published | Ours | Holding |
| --- | --- | --- | --- | --- | --- |
`;

/** The figure that is marked as the key one, else the first published one that we are held to, else any. */
function keyOutcome(outcomes: Outcome[]): Outcome {
  const published = outcomes.filter(({ figure }) => figure.published !== undefined);
  return (
    outcomes.find(({ figure }) => figure.isKey) ??
    published.find(({ figure }) => figure.reference === undefined) ??
    published[0] ??
    outcomes[0]
  );
}

export function paperRow({ lab, topic }: Shelf, outcomes: Outcome[]): string {
  const { check, figure, computed } = keyOutcome(outcomes);
  const holding = outcomes.filter((outcome) => meets(outcome.figure, outcome.computed)).length;
  const cells = [
    topic.paper ?? '',
    `\`${lab}/${topic.id}\``,
    `${check.title}: ${figure.what}`,
    figure.published === undefined
      ? `none; held to ${requirement(figure)}`
      : formatNumber(figure.published, 5),
    Number.isFinite(computed) ? formatNumber(computed, 5) : 'failed',
    `${holding} of ${outcomes.length}`,
  ];
  return `| ${cells.map((cell) => cell.replace(/[|*]/g, '\\$&')).join(' | ')} |`;
}

/** The page, with a row for each shelf in turn: the fresh one, else the one that `earlier` had. */
export function paperPage(shelves: Shelf[], fresh: string[], earlier: string): string {
  const rows = [...fresh, ...earlier.split('\n')];
  const kept = shelves.flatMap(
    ({ lab, topic }) => rows.find((row) => row.includes(`| \`${lab}/${topic.id}\``)) ?? [],
  );
  return `${HEAD}${kept.join('\n')}\n`;
}
