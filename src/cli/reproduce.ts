import { loadShelves } from '../labs/catalogue';
import { meets, requirement, type Check } from '../labs/checks';
import { measureCheck } from '../labs/run';
import { UserError, faultOf } from '../math/errors';
import { formatNumber } from '../math/format';
import { readFlags } from './flags';

function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    console.log(`  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
}

/** Prints one check, and returns how many of its figures fail. */
async function report(lab: string, check: Check): Promise<number> {
  let computed: number[];
  try {
    computed = await measureCheck(lab, check);
  } catch (error) {
    console.log(`  FAIL  ${faultOf(error).message}`);
    return check.figures.length;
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
  return passes.filter((passed) => !passed).length;
}

export async function reproduce(args: string[]): Promise<void> {
  const { values, positionals } = readFlags(args, { full: { type: 'boolean' } }, 1);
  let [total, failed, left] = [0, 0, 0];
  for (const { lab, topic } of await loadShelves(positionals.length ? positionals : undefined)) {
    for (const check of topic.checks) {
      if (check.full && !values.full) {
        left++;
        continue;
      }
      console.log(`${lab}/${topic.id}: ${check.title} (${check.source})`);
      total += check.figures.length;
      failed += await report(lab, check);
      console.log();
    }
  }
  console.log(
    `${total - failed} of ${total} figures hold.${left ? ` --full runs ${left} more, paper-sized, ${left > 1 ? 'checks' : 'check'}.` : ''}`,
  );
  if (failed) throw new UserError(`${failed} of ${total} figures are outside their tolerance.`);
}
