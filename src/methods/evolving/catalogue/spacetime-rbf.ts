import { setting } from '../../settings';
import { defineEvolvingMethod } from '../method';
import { PICTURE } from '../spacetime/history';
import { spaceTimeObjection } from '../spacetime/laws';
import { marchWindows } from '../spacetime/marchWindows';

export default defineEvolvingMethod({
  title: 'Space-time RBF windows',
  summary: 'Fits a whole window of the (x, t) plane at once, from a star of sources round it.',
  order: 44,
  maxNodes: 2000,
  hasOwnStepping: true,
  settings: {
    terms: setting.number({
      label: 'Terms K',
      help: 'Each source carries r² ln r, r⁴ ln r and so on, this many in all.',
      min: 1,
      max: 16,
      whole: true,
      initial: 8,
    }),
    sources: setting.number({
      label: 'Sources M',
      help: 'In equal angles round the window.',
      min: 4,
      max: 400,
      whole: true,
      log: true,
      initial: 30,
    }),
    radius: setting.number({
      label: 'Star radius η₁',
      help: 'The sources lie at η₂ (η₁ + sin⁵ 5θ) from the window’s centre, and should stay outside it.',
      min: 1,
      max: 100,
      slider: [1, 8],
      initial: 4,
    }),
    scale: setting.number({
      label: 'Star scale η₂',
      help: 'Enlarges the whole star, as a long interval or a tall window needs.',
      min: 1e-3,
      max: 1e3,
      log: true,
      slider: [0.1, 30],
      initial: 1,
    }),
    overlap: setting.toggle({
      label: 'Overlap the windows',
      help: 'A window is two steps high and shares its lower half with the one before. Otherwise it is one step high.',
      initial: true,
    }),
    grid: setting.number({
      label: 'Inner points a side',
      help: 'The equation is asked to hold on a grid of this many points each way.',
      min: 2,
      max: 60,
      whole: true,
      initial: 15,
      rare: true,
    }),
    edge: setting.number({
      label: 'Points an edge',
      help: 'Data are fitted at this many points on each end and on the bottom. The top has none.',
      min: 3,
      max: 1000,
      whole: true,
      log: true,
      initial: 30,
      rare: true,
    }),
    picture: setting.choice({
      ...PICTURE,
      options: { star: 'The plane and the star', ...PICTURE.options },
      initial: 'star',
    }),
  },
  objection: spaceTimeObjection,
  march: marchWindows,
});
