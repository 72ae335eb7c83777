import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LAB_IDS, loadLab } from '../../src/labs/catalogue';
import { loadMethods } from '../../src/methods/catalogue';
import { loadEvolvingMethods } from '../../src/methods/evolving/catalogue';
import { TIME_SETTINGS } from '../../src/methods/evolving/timing';
import { FLOW_METHODS } from '../../src/methods/flow/catalogue';
import { settingValues } from '../../src/methods/settings';
import { readSceneFile } from '../../src/scene/file';
import { solve } from '../solving';

const frozen = (name) => readFileSync(new URL(`frozen/${name}`, import.meta.url));

test('every setting has its default on record and keeps it, because stored scenes leave defaults out', async () => {
  const labs = await Promise.all(LAB_IDS.map(async (id) => [id, await loadLab(id)]));
  const defaults = (entries) =>
    Object.fromEntries(entries.map(([id, { settings }]) => [id, settingValues(settings, {})]));
  const present = {
    labs: defaults(labs),
    methods: defaults(await loadMethods()),
    evolvingMethods: defaults(await loadEvolvingMethods()),
    flowMethods: defaults(await FLOW_METHODS.loadAll()),
    time: settingValues(TIME_SETTINGS, {}),
  };
  expect(present).toEqual(JSON.parse(frozen('v1-defaults.json')));
});

test.each(['v1-instruments.json', 'v1-dendrite.json', 'v1-class.json', 'v1-time.json', 'v1-flow.json'])(
  'the frozen scene %s opens whole and runs',
  async (name) => {
    const scene = readSceneFile(frozen(name));
    expect(scene).toEqual(JSON.parse(frozen(name)));
    expect((await solve(scene)).warnings).toEqual([]);
  },
);
