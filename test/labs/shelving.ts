import katex from 'katex';
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadPreset, loadShelves, presetScene } from '../../src/labs/catalogue';
import { meets, requirement } from '../../src/labs/checks';
import { withChanges } from '../../src/labs/paths';
import { measureCheck, runScene } from '../../src/labs/run';
import { restoreScene } from '../../src/scene/restore';
import { Stages } from '../../src/solvers/stages';

const stages = new Stages();

async function firstFrame(scene) {
  return (await runScene(restoreScene(scene), { stages, purpose: 'view' }).next()).value;
}

/** Runs every preset, lesson step and quick check of some labs. Two files call it, so that both cores work. */
export async function testShelves(labs) {
  const shelves = await loadShelves(labs);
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
}
