export { linePainters } from './painters';
export { plotOnShow } from './layout';
export { plottedValue } from './graph';
export { clickPlot } from './click';
