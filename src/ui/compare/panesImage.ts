import { UserError } from '../../math/errors';
import { exportPen } from '../export/image';
import { useRun } from '../state/runStore';
import { stroke, write, type Pen } from '../viewer/paint/pen';
import { currentPicture, type Picture } from '../viewer/picture';
import { entrantName, type Catalogue } from './entrants';
import type { PanePainter } from './PanePainter';
import { currentPanes } from './panes';
import { paneFigures, paneSetUp, referenceText } from './paneText';

const PIXEL_RATIO = 2;
const PANE = { width: 460, height: 380 };
const [HEADING, CAPTION, BAR] = [34, 60, 84];

function writeWrapped(pen: Pen, picture: Picture, text: string, top: number): void {
  const lines = text.match(/\S.{0,68}(?=\s|$)|\S{69}/g) ?? [];
  lines.forEach((line, i) => write(pen, picture, line, [PANE.width / 2, top + 16 * i], 'center'));
}

/** The panes with their names, figures and colour bar, rendered afresh at a size for print. */
export function panesPng(painter: PanePainter, methods: Catalogue): Promise<Blob> {
  const panes = currentPanes();
  const columns = panes.length === 4 ? 2 : panes.length;
  const rowHeight = CAPTION + PANE.height;
  const [width, height] = [columns * PANE.width + BAR, 2 * HEADING + (panes.length / columns) * rowHeight];
  const screen = currentPicture();
  const picture: Picture = { ...screen, view: { ...screen.view, size: [width, height] } };
  const pen = exportPen(picture, PIXEL_RATIO);
  pen.fillStyle = picture.palette.canvas;
  pen.fillRect(0, 0, width, height);
  write(pen, picture, picture.scene.title ?? '', [12, HEADING / 2], 'left', true);
  write(pen, picture, referenceText(panes) ?? '', [12, height - HEADING / 2], 'left');
  panes.forEach((pane, i) => {
    const { method } = pane.scene;
    pen.save();
    pen.translate((i % columns) * PANE.width, HEADING + Math.floor(i / columns) * rowHeight);
    pen.beginPath();
    pen.rect(0, 0, PANE.width, rowHeight);
    stroke(pen, picture.palette.line, 1);
    pen.clip();
    write(pen, picture, entrantName(methods, method, i), [12, 15], 'left', true);
    write(pen, picture, paneFigures(pane, useRun.getState().lab?.readouts), [12, 33], 'left');
    write(pen, picture, paneSetUp(methods, method, pane.frame), [12, 49], 'left');
    pen.translate(0, CAPTION);
    pen.beginPath();
    pen.rect(0, 0, PANE.width, PANE.height);
    pen.clip();
    if (pane.fault) writeWrapped(pen, picture, pane.fault, PANE.height / 3);
    else painter.paintPane(pen, i, [PANE.width, PANE.height], PIXEL_RATIO);
    pen.restore();
  });
  pen.translate(width - BAR, 0);
  painter.paintScale(pen, [BAR, height]);
  return new Promise((resolve, reject) =>
    pen.canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new UserError('This browser could not make the picture.')),
    ),
  );
}
