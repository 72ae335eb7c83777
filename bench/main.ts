import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { runDiscCase } from './discCase';
import type { Suite } from './report';

const files = import.meta.glob<Suite>('./suites/*.ts', { import: 'default' });

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: 'string' },
      baseline: { type: 'string' },
      full: { type: 'boolean', default: false },
      case: { type: 'string' },
    },
  });
  if (values.case) return runDiscCase(JSON.parse(values.case));

  const baseline = values.baseline ?? positionals[0];
  if (baseline && !existsSync(baseline)) throw new Error(`There is no baseline script at ${baseline}.`);
  const python = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
  const suites = Object.entries(files).map(([path, load]) => ({
    name: path.slice('./suites/'.length, -'.ts'.length),
    load,
  }));
  const chosen = suites.filter(({ name }) => values.only?.split(',').includes(name) ?? true);
  if (!chosen.length) throw new Error(`--only takes ${suites.map(({ name }) => name).join(', ')}.`);
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
  for (const { name, load } of chosen) {
    console.log(`\n== ${name}`);
    await (
      await load()
    )({ baseline, python, full: values.full });
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
