export { BARE_LINE, linePainters } from './painters';
export { layOut, plotOnShow } from './layout';
export { plottedValue } from './graph';
export { clickPlot } from './click';
