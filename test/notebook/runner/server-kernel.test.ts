import { ServerConnection } from '@jupyterlab/services';
import { expect, onTestFinished, test, vi } from 'vitest';
import { endServerKernel } from '../../../src/notebook/runner/server-kernel';

test.each([
  ['is repeated while the server restarts it', [500, 500, 204], 0],
  ['accepts that it is gone', [404], 0],
  ['warns if the server refuses', [403], 1],
])('the request to end a kernel %s', async (_, statuses, warnings) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const requests = [];
  const fetch = async ({ method, url }) =>
    new Response(null, { status: statuses[requests.push(`${method} ${new URL(url).pathname}`) - 1] });
  await endServerKernel('k1', ServerConnection.makeSettings({ baseUrl: 'http://localhost/user/a', fetch }));
  expect(requests).toEqual(statuses.map(() => 'DELETE /user/a/api/kernels/k1'));
  expect(warn).toHaveBeenCalledTimes(warnings);
});
