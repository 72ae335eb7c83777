import katex from 'katex';
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadPreset, loadShelves, presetScene } from '../../src/labs/catalogue';
import { meets, requirement } from '../../src/labs/checks';
import { withChanges } from '../../src/labs/paths';
import { measureCheck, runScene } from '../../src/labs/run';
import { restoreScene } from '../../src/scene/restore';
import { Stages } from '../../src/solvers/stages';

const shelves = await loadShelves();

async function firstFrame(scene) {
  return (await runScene(restoreScene(scene), { stages: new Stages(), purpose: 'view' }).next()).value;
}

test('preset names are unique within each lab', () => {
  const ids = shelves.flatMap(({ lab, topic }) => topic.presets.map(({ name }) => `${lab}/${name}`));
  expect(new Set(ids).size).toBe(ids.length);
});

test('each kind of tolerance can fail, and NaN never passes', () => {
  const kinds = [{ relative: 0.1 }, { absolute: 1 }, { factor: 1.2 }, { atMost: 11 }, { between: [9, 11] }];
  for (const tolerance of kinds)
    expect([10.5, 13, NaN].map((value) => meets({ published: 10, tolerance }, value))).toEqual([
      true,
      false,
      false,
    ]);
  expect(meets({ tolerance: { atLeast: 5 } }, 4)).toBe(false);
  expect(meets({ published: 10, reference: 20, tolerance: { absolute: 1 } }, 10)).toBe(false);
});

describe.each(shelves.map((shelf) => [`${shelf.lab}/${shelf.topic.id}`, shelf]))('%s', (_, shelf) => {
  const { lab, topic } = shelf;

  test.each(topic.presets.map((preset) => [preset.name, preset]))(
    'the preset %s gives a picture and has a thumbnail',
    async (name, preset) => {
      const { dimension, points, triangles, warnings } = await firstFrame(presetScene(shelf, preset));
      expect((dimension === 1 ? points : triangles).length).toBeGreaterThan(0);
      expect(warnings.join()).not.toContain('ignored');
      expect(existsSync(`public/thumbnails/${lab}-${name}.webp`)).toBe(true);
    },
  );

  test('the lesson typesets, and its steps run in order', async () => {
    const { paragraphs, steps, question, answer } = topic.lesson;
    for (const text of [...paragraphs, ...steps.map((step) => step.text), question, answer]) {
      expect(text.split('$').length % 2).toBe(1);
      text.split('$').forEach((part, i) => i % 2 && katex.renderToString(part));
    }
    let scene = presetScene(shelf, topic.presets[0]);
    for (const { preset, set } of steps.filter((step) => step.preset ?? step.set)) {
      scene = withChanges(preset ? await loadPreset(`${lab}/${preset}`) : scene, set ?? {});
      expect((await firstFrame(scene)).warnings.join()).not.toContain('ignored');
    }
  });

  for (const check of topic.checks.filter(({ full }) => !full)) {
    test(`the check "${check.title}" holds`, async () => {
      const computed = await measureCheck(lab, check);
      expect(computed).toHaveLength(check.figures.length);
      expect(
        check.figures.flatMap((figure, i) =>
          meets(figure, computed[i]) ? [] : `${figure.what}: ${computed[i]} is not ${requirement(figure)}`,
        ),
      ).toEqual([]);
    });
  }
});
