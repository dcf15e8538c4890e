import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser, openOffline } from '../support/browser';
import { ensureSite, NOTEBOOKS, pagePath } from '../support/site';

let browser;
beforeAll(async () => {
  await ensureSite();
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** Runs in the page: what a reader would see left unrendered, and the links that lead nowhere. */
function findFaults() {
  const copy = document.querySelector('main').cloneNode(true);
  copy.querySelectorAll('pre, code, script, style, .katex, quadvar-widget').forEach((each) => each.remove());
  const raw =
    /\$[^$\d\s][^$]*\$|\\[a-zA-Z]{2,}|@[a-z]+[-\d]\w*|\{#|\[\^|\*\*|:::|\b(NaN|undefined)\b|\[object/g;
  const targets = [...document.querySelectorAll('a[href^="#"]')].map((link) =>
    decodeURIComponent(link.hash.slice(1)),
  );
  return [...(copy.textContent.match(raw) ?? []), ...targets.filter((id) => !document.getElementById(id))];
}

it.each(['index', ...NOTEBOOKS])('%s works offline on a phone, with every figure live', async (name) => {
  const { page, requests, errors } = await openOffline(browser, pagePath(name), {
    viewport: { width: 400, height: 800 },
  });
  for (const widget of await page.locator('quadvar-widget').all()) {
    await widget.scrollIntoViewIfNeeded();
    await widget
      .and(page.locator('[data-state=ready]'))
      .locator('.js-plotly-plot')
      .first()
      .waitFor({ timeout: 60_000 });
  }
  expect(await page.evaluate(findFaults)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(400);
  expect({ requests, errors }).toEqual({ requests: [], errors: [] });
  await page.context().close();
});
