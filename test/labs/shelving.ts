import katex from 'katex';
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadShelves, presetScene, stepScene } from '../../src/labs/catalogue';
import { meets, requirement } from '../../src/labs/checks';
import { lastFrame, measureCheck, runScene } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { restoreScene } from '../../src/scene/restore';
import { Stages } from '../../src/solvers/stages';

const stages = new Stages();

async function firstFrame(scene) {
  return (await runScene(restoreScene(scene), { stages, purpose: 'view' }).next()).value;
}

async function testStep(shelf, index) {
  const { lab, topic } = shelf;
  const { text, preset, set, view, claim, fails } = topic.lesson.steps[index];
  if (topic.course) {
    expect(preset ?? set, 'a step of the course sets the scene').toBeDefined();
    if (/\d/.test(text)) expect(claim ?? fails, 'a step that states a figure has a claim').toBeDefined();
  }
  const scene = await stepScene(shelf, index);
  const solve = (draft) => lastFrame(restoreScene(withDefaults({ lab, ...draft })), { stages });
  if (fails) return expect(solve(scene)).rejects.toThrow(fails);
  const frame = await (claim ? solve(scene) : firstFrame(scene));
  expect(frame.warnings.join()).not.toContain('ignored');
  if (view?.field) expect(frame.fields.map(({ name }) => name)).toContain(view.field);
  for (const layer of Object.keys(view?.layers ?? {}))
    expect(frame.curves.map(({ name }) => name)).toContain(layer);
  if (view?.node) expect(frame.inspect).toBeDefined();
  if (claim) expect(await claim(frame, solve), text).toBe(true);
}

/** Runs every preset, lesson step and quick check of some labs. Two files call it, so that both cores work. */
export async function testShelves(labs) {
  const shelves = await loadShelves(labs);
  describe.each(shelves.map((shelf) => [`${shelf.lab}/${shelf.topic.id}`, shelf]))('%s', (_, shelf) => {
    const { lab, topic } = shelf;

    test.each(topic.presets.map((preset) => [preset.name, preset]))(
      'the preset %s gives a picture and has a thumbnail',
      async (name, preset) => {
        const { dimension, points, triangles, skin, warnings } = await firstFrame(presetScene(shelf, preset));
        expect((dimension === 1 ? points : (skin?.[0].triangles ?? triangles)).length).toBeGreaterThan(0);
        expect(warnings.join()).not.toContain('ignored');
        expect(existsSync(`public/thumbnails/${lab}-${name}.webp`)).toBe(true);
      },
    );

    test('the lesson typesets', () => {
      const { paragraphs, steps, question, answer } = topic.lesson;
      for (const text of [...paragraphs, ...steps.map((step) => step.text), question, answer]) {
        expect(text.split('$').length % 2).toBe(1);
        text.split('$').forEach((part, i) => i % 2 && katex.renderToString(part));
      }
    });

    for (const [index, step] of topic.lesson.steps.entries()) {
      if (topic.course ?? step.preset ?? step.set ?? step.claim ?? step.fails)
        test(`step ${index + 1} does what it says`, () => testStep(shelf, index));
    }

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
