import { writeFileSync } from 'node:fs';
import { KernelMessage } from '@jupyterlab/services';
import { afterAll, beforeAll } from 'vitest';
import { KERNEL_SPEC } from '../../src/notebook/kernel-spec';
import { OutputCollector } from '../../src/notebook/runner/collect-outputs';
import { startLocalKernel } from '../../src/notebook/runner/local-kernel';

export const codeCell = (source, tags = []) => ({
  cell_type: 'code',
  source,
  metadata: { tags },
  execution_count: null,
  outputs: [],
});

/** A notebook of the given cells. A string stands for a code cell. */
export const notebookOf = (...cells) => ({
  nbformat: 4,
  nbformat_minor: 4,
  metadata: { kernelspec: KERNEL_SPEC },
  cells: cells.map((cell) => (typeof cell === 'string' ? codeCell(cell) : cell)),
});

export function saveNotebook(path, ...cells) {
  writeFileSync(path, JSON.stringify(notebookOf(...cells)));
  return path;
}

/** The plain text of some outputs, from memory or from a saved file. */
export const textOf = (outputs) =>
  outputs
    .flatMap((output) => output.text ?? output.data?.['text/plain'] ?? output.traceback.join('\n'))
    .join('');

export function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** A kernel that works in `folder` and lasts for the suite. */
export function useKernel(folder) {
  let running;
  beforeAll(async () => {
    running = await startLocalKernel(folder);
    await running.connection.info;
  });
  afterAll(() => running.stop());
  const control = (msgType, content = {}) => {
    const request = { msgType, content, channel: 'control', session: running.connection.clientId };
    return running.connection.sendControlMessage(KernelMessage.createMessage(request), true).done;
  };
  async function run(code, onMessage = () => {}) {
    const collector = new OutputCollector();
    const messages = [];
    const future = running.connection.requestExecute({ code, stop_on_error: true });
    future.onIOPub = (message) => {
      messages.push(message);
      collector.add(message);
      onMessage(message);
    };
    const { content: reply } = await future.done;
    const outputs = collector.outputsOf(future.msg.header.msg_id);
    return { reply, messages, outputs, text: textOf(outputs) };
  }
  return {
    run,
    control,
    text: async (code) => (await run(code)).text,
    /** Runs a cell, and interrupts it when it first prints. */
    interrupt: (code) =>
      run(code, ({ header }) => header.msg_type === 'stream' && control('interrupt_request')),
    connection: () => running.connection,
    lost: () => running.lost,
  };
}
