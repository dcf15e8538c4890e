import type { Scene } from '../../src/notebook/widgets/protocol';
import { compose } from '../figure/compose';
import { element } from './dom';
import type { PanelGrid } from './panel-grid';

/** Saves the figure as it stands, with its legends, readouts and warnings, on white. */
export async function downloadSvg(scene: Scene, grid: PanelGrid): Promise<void> {
  const { panels, drawings } = await grid.images();
  const width = Math.max(...panels.map((panel) => panel.left + panel.width));
  const href = URL.createObjectURL(
    new Blob([compose(scene, panels, drawings, width, false)], { type: 'image/svg+xml' }),
  );
  const name = (scene.title ?? 'figure').toLowerCase().replace(/[^\p{L}\d]+/gu, '-');
  element('a', { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
