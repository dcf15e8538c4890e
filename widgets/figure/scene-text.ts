import type { Scene } from '../../src/notebook/widgets/protocol';
import type { Panel } from './plotly';
import { plainText } from './text';
import { SIMULATED_LABEL } from './theme';

export function panelText({ layout }: Panel): string {
  const axes = [layout.yaxis, layout.xaxis].flatMap((axis) => axis?.title?.text ?? []).join(' against ');
  return plainText([layout.title?.text, axes].filter(Boolean).join(': '));
}

/** The scene in words, for terminals and screen readers. */
export function sceneText({ title, simulated, panels, readouts, warnings }: Scene): string {
  const lines = [
    `${title ?? 'Figure'}${simulated ? ` (${SIMULATED_LABEL.toLowerCase()})` : ''}`,
    ...new Set((panels as Panel[]).map(panelText)),
    ...readouts.map(({ label, text }) => plainText(`${label}: ${text}`)),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  return lines.filter(Boolean).join('\n');
}
