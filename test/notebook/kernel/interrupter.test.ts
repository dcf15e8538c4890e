import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { createInterrupter } from '../../../src/notebook/kernel/interrupter';
import { Interrupted, Interrupts } from '../../../src/notebook/kernel/interrupts';

/** Both halves of an interrupt on one thread. `wake` ends the oldest pause. */
function setUp() {
  const interrupts = new Interrupts();
  const pauses = [];
  const force = vi.fn(async () => {});
  const pause = () => new Promise((resolve) => pauses.push(resolve));
  const interrupt = createInterrupter(interrupts.shared, { tell() {}, pause, force });
  const wake = () => nextTurn(pauses.shift()());
  return { interrupts, interrupt, force, wake, pauses };
}

test('code is forced after each pause until the main thread hears, and a second press adds nothing', async () => {
  const { interrupts, interrupt, force, wake, pauses } = setUp();
  await interrupts.runApart(() => 'an earlier cell');
  interrupt();
  interrupt();
  expect([pauses.length, force.mock.calls.length]).toEqual([1, 0]);
  await wake();
  await wake();
  interrupts.raise();
  await wake();
  expect([pauses.length, force.mock.calls.length]).toEqual([0, 2]);
});

test("an interrupt's last pause does not force the next interrupted cell early", async () => {
  const { interrupts, interrupt, force, wake } = setUp();
  interrupt();
  interrupts.raise();
  interrupts.beginCell();
  interrupt();
  await wake();
  expect(force).not.toHaveBeenCalled();
  await wake();
  expect(force).toHaveBeenCalledOnce();
});

test('a cell that has heard but not ended is asked again before it is forced', async () => {
  const { interrupts, interrupt, force, wake, pauses } = setUp();
  interrupts.beginCell();
  interrupt();
  interrupts.raise();
  await wake();
  expect(force).not.toHaveBeenCalled();
  await wake();
  interrupts.raise();
  interrupts.endCell();
  await wake();
  expect([pauses.length, force.mock.calls.length]).toEqual([0, 1]);
});

test('a cell that ends by itself gives the kernel one more pause to finish it', async () => {
  const { interrupts, interrupt, force, wake } = setUp();
  const cell = interrupts.runApart(() => {
    interrupt();
    interrupts.check();
  });
  await expect(cell).rejects.toThrow(Interrupted);
  await wake();
  expect(force).not.toHaveBeenCalled();
  await wake();
  expect(force).toHaveBeenCalledOnce();
});
