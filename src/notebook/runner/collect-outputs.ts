import type { DisplayOutput, MimeBundle, Output, StreamOutput } from '../nbformat';
import type { Message } from '../wire';

interface DisplayContent {
  data: MimeBundle;
  metadata: Record<string, unknown>;
  transient?: { display_id?: string };
}

/** Turns a kernel's messages into stored outputs, by Jupyter's rules. */
export class OutputCollector {
  private readonly byRequest = new Map<string, Output[]>();
  private readonly byDisplayId = new Map<string, DisplayOutput[]>();

  /** The outputs of a request. A display that was emptied, as a finished progress bar is, is left out. */
  outputsOf(requestId: string): Output[] {
    const outputs: Output[] = [];
    for (const output of this.byRequest.get(requestId) ?? []) {
      const last = outputs.at(-1);
      if (output.output_type === 'stream' && last?.output_type === 'stream' && last.name === output.name) {
        last.text += output.text;
      } else if (!('data' in output) || Object.keys(output.data).length > 0) {
        outputs.push({ ...output });
      }
    }
    return outputs;
  }

  add({ header, parent_header, content }: Message): void {
    const requestId = parent_header.msg_id ?? '';
    const outputs = this.byRequest.get(requestId) ?? [];
    this.byRequest.set(requestId, outputs);
    const type = header.msg_type;
    if (type === 'clear_output') outputs.length = 0;
    if (type === 'stream' || type === 'error')
      outputs.push({ output_type: type, ...content } as StreamOutput);
    if (type !== 'display_data' && type !== 'execute_result' && type !== 'update_display_data') return;
    const { transient, ...fields } = content as DisplayContent;
    const displays = this.byDisplayId.get(transient?.display_id ?? '') ?? [];
    for (const display of displays) Object.assign(display, fields);
    if (type === 'update_display_data') return;
    const output: DisplayOutput = { output_type: type, ...fields };
    outputs.push(output);
    if (transient?.display_id) this.byDisplayId.set(transient.display_id, [...displays, output]);
  }
}
