import { readFile, writeFile } from 'node:fs/promises';
import { loadShelves } from '../labs/catalogue';
import { meets, requirement, type Check } from '../labs/checks';
import { measureCheck } from '../labs/run';
import { UserError, faultOf } from '../math/errors';
import { formatNumber } from '../math/format';
import { readFlags, systemError } from './flags';
import { paperPage, paperRow, type Outcome } from './paperTable';

function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    console.log(`  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
}

/** Prints one check, and returns its figures as computed. */
async function report(lab: string, check: Check): Promise<number[]> {
  let computed: number[];
  try {
    computed = await measureCheck(lab, check);
  } catch (error) {
    console.log(`  FAIL  ${faultOf(error).message}`);
    return check.figures.map(() => NaN);
  }
  const passes = check.figures.map((figure, i) => meets(figure, computed[i]));
  printTable([
    ['', 'figure', 'published', 'held to', 'computed'],
    ...check.figures.map((figure, i) => [
      passes[i] ? 'ok' : 'FAIL',
      figure.what,
      figure.published === undefined ? '-' : formatNumber(figure.published, 6),
      requirement(figure),
      formatNumber(computed[i], 6),
    ]),
  ]);
  for (const reason of new Set(check.figures.map((figure) => figure.reason)))
    if (reason) console.log(`  Note: ${reason}`);
  return computed;
}

async function writePaperPage(path: string, rows: string[]): Promise<void> {
  const earlier = await readFile(path, 'utf8').catch(() => '');
  await writeFile(path, paperPage(await loadShelves(), rows, earlier)).catch((error: unknown) => {
    throw systemError(`"${path}" cannot be written`, error);
  });
}

export async function reproduce(args: string[]): Promise<void> {
  const { values, positionals } = readFlags(
    args,
    { full: { type: 'boolean' }, report: { type: 'string' } },
    1,
  );
  let [total, failed, left] = [0, 0, 0];
  for (const shelf of await loadShelves(positionals.length ? positionals : undefined)) {
    const { lab, topic } = shelf;
    const outcomes: Outcome[] = [];
    for (const check of topic.checks) {
      if (check.full && !values.full) {
        left++;
        continue;
      }
      console.log(`${lab}/${topic.id}: ${check.title} (${check.source})`);
      const computed = await report(lab, check);
      outcomes.push(...check.figures.map((figure, i) => ({ check, figure, computed: computed[i] })));
      console.log();
    }
    total += outcomes.length;
    failed += outcomes.filter(({ figure, computed }) => !meets(figure, computed)).length;
    // Written as it goes, so that a long run which is stopped keeps what it has found.
    if (values.report && topic.paper && outcomes.length)
      await writePaperPage(values.report, [paperRow(shelf, outcomes)]);
  }
  console.log(
    `${total - failed} of ${total} figures hold.${left ? ` --full runs ${left} more, paper-sized, ${left > 1 ? 'checks' : 'check'}.` : ''}`,
  );
  if (failed) throw new UserError(`${failed} of ${total} figures are outside their tolerance.`);
}
