import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

// JupyterLab's own output area and renderers, with one area for each cell.
const SCRIPT = `
import { OutputArea, OutputAreaModel } from '@jupyterlab/outputarea';
import { RenderMimeRegistry, standardRendererFactories } from '@jupyterlab/rendermime';
import { Widget } from '@lumino/widgets';

const rendermime = new RenderMimeRegistry({ initialFactories: standardRendererFactories });
window.areas = [];
window.addCell = (outputs, trusted) => {
  const area = new OutputArea({ model: new OutputAreaModel({ values: outputs, trusted }), rendermime });
  Widget.attach(area, document.body);
  window.areas.push(area);
};`;

/** Writes a page on which `addCell(outputs, trusted)` renders a cell's outputs as JupyterLab does. */
export function saveJupyterLabPage(folder) {
  buildSync({
    stdin: { contents: SCRIPT, resolveDir: __dirname },
    bundle: true,
    loader: { '.svg': 'text' },
    logLevel: 'error',
    outfile: join(folder, 'jupyterlab.js'),
  });
  const file = join(folder, 'jupyterlab.html');
  writeFileSync(file, '<!doctype html><meta charset="utf-8"><body><script src="jupyterlab.js"></script>');
  return file;
}
