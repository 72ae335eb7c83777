import { setting } from '../../settings';

export const PATCH_SETTINGS = {
  patchWidth: setting.number({
    label: 'Patch width',
    help: 'In node spacings. A wider patch holds a polynomial of higher degree.',
    min: 4,
    max: 16,
    slider: [4, 10],
    initial: 6,
  }),
  overlap: setting.number({
    label: 'Overlap',
    help: 'How many patches cover a point. With few, the weights are steep and the derivatives less stable.',
    min: 2,
    max: 8,
    whole: true,
    initial: 4,
  }),
};
