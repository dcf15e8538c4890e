import { expect, test } from 'vitest';
import { normalize } from '../../widgets/figure/normalize';
import { sceneSvg } from '../../widgets/static/scene-svg';

const draw = (figure, width = 478) =>
  sceneSvg(
    {
      controls: [],
      panels: normalize([figure].flat()),
      readouts: [],
      call: '',
      warnings: [],
      simulated: false,
    },
    width,
  );
const texts = (svg) =>
  [...svg.matchAll(/<text[^>]*>(.+?)<\/text>/g)].map(([, text]) => text.replace(/<[^>]*>|\u200b/g, ''));
const rectangles = (svg) =>
  [...svg.matchAll(/<rect x="([\d.]+)" y="([\d.]+)" width="([\d.]+)" height="([\d.]+)"/g)].map((match) =>
    match.slice(1).map(Number),
  );

// At this size the plot spans 58 to 458 across, and 208 up to 8.
const box = (more = {}) => ({ height: 252, xaxis: { range: [0, 4] }, yaxis: { range: [0, 2] }, ...more });

test('a line passes through the pixels of its points, and breaks at a gap', () => {
  const svg = draw({ data: [{ x: [0, 1, 2, 3, 4], y: [0, 1, null, 2, 1], mode: 'lines' }], layout: box() });
  expect(svg).toContain('d="M58,208L158,108M358,8L458,108"');
});

test('a log axis spaces decades evenly and labels them', () => {
  const svg = draw({
    data: [{ x: [1, 10, 100], y: [1, 1, 1], mode: 'lines' }],
    layout: box({ xaxis: { type: 'log' } }),
  });
  expect(svg).toContain('d="M58,108L258,108L458,108"');
  expect(texts(svg)).toEqual(expect.arrayContaining(['1', '10', '100']));
});

test('error bars reach their own distances above and below', () => {
  const svg = draw({
    data: [{ x: [2], y: [1], error_y: { array: [0.5], arrayminus: [0.25] } }],
    layout: box(),
  });
  expect(svg).toContain('d="M258 133L258 58"');
});

test('bars stand side by side, or on each other', () => {
  const data = [1, 0.5].map((height) => ({ type: 'bar', x: [2], y: [height] }));
  expect(rectangles(draw({ data, layout: box() }))).toEqual([
    [218, 108, 40, 100],
    [258, 158, 40, 50],
  ]);
  expect(rectangles(draw({ data, layout: box({ barmode: 'stack' }) }))).toEqual([
    [218, 108, 80, 100],
    [218, 58, 80, 50],
  ]);
});

test('a histogram of densities has an area of one', () => {
  const trace = {
    type: 'histogram',
    x: [0.1, 0.6, 0.7, 1.2],
    xbins: { size: 0.5 },
    histnorm: 'probability density',
  };
  const areas = rectangles(draw({ data: [trace], layout: box() })).map(
    ([, , width, height]) => (width * height) / 1e4,
  );
  expect(areas).toEqual([0.25, 0.5, 0.25]);
});

test('a heatmap runs from the first colour of the scale to the last', () => {
  const svg = draw({ data: [{ type: 'heatmap', z: [[1, 3]], showscale: false }], layout: { height: 252 } });
  expect(svg).toContain('fill="rgb(68, 1, 84)" d="M58 208H258V8H58z"');
  expect(svg).toContain('fill="rgb(253, 231, 37)" d="M258 208H458V8H258z"');
});

test('trading days are evenly spaced across a weekend, and dates far apart keep their distances', () => {
  const lineOf = (x) => draw({ data: [{ x, y: [1, 1, 1], mode: 'lines' }], layout: box({ xaxis: {} }) });
  expect(lineOf(['2013-10-10', '2013-10-11', '2013-10-14'])).toContain('M58,108L258,108L458,108');
  expect(lineOf(['2013-01-01', '2013-01-11', '2013-02-10'])).toContain('M58,108L158,108L458,108');
});

test('a long series is thinned, and keeps its one spike', () => {
  const y = Array.from({ length: 200_000 }, (_, i) => (i === 123_456 ? 2 : 1));
  const svg = draw({ data: [{ y }], layout: box({ xaxis: {} }) });
  expect(svg.length).toBeLessThan(20_000);
  expect(svg).toContain('L304.9,8L');
});

test('text is literal but for subscripts, superscripts and breaks', () => {
  const svg = draw({
    data: [{ y: [1, 2], name: '<b>X</b> & w<sub>h</sub>', line: { color: '"><script>' } }],
  });
  expect(texts(svg)).toContain('&lt;b&gt;X&lt;/b&gt; &amp; wh');
  expect(svg).not.toMatch(/<b>|<script>/);
});

test('two panels share a row on a page and stack on a phone', () => {
  const pair = [0, 1].map(() => ({ data: [{ y: [1, 2] }], layout: { height: 200 } }));
  const heightAt = (width) => Number(/height="(\d+)"/.exec(draw(pair, width))[1]);
  expect(heightAt(380) - heightAt(760)).toBe(208);
});

test('the image says which kind of trace it cannot draw', () => {
  expect(texts(draw({ data: [{ type: 'violin', y: [1, 2, 4] }] }))).toEqual([
    'Only the live figure shows the violin plot.',
  ]);
});

test.each([
  [[]],
  [[{ x: [], y: [] }]],
  [[{ x: [1], y: [NaN] }]],
  [[{ x: [1, 1], y: [2, 2] }]],
  [[{ type: 'histogram', x: [3] }]],
])('the degenerate traces %j draw without a NaN', (data) =>
  expect(draw({ data })).not.toMatch(/NaN|Infinity|undefined/),
);
