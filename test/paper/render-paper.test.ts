import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { renderPaper } from '../../src/paper/render-paper';
import { scratchFolder } from '../support/cli';
import { code, display, notebookOf, text } from '../support/paper';

const folder = scratchFolder();
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';
writeFileSync(join(folder, 'dot.svg'), SVG);
writeFileSync(
  join(folder, 'works.bib'),
  `@article{one, author = {Gon{\\c{c}}alves, Ana and Li, Bo}, title = {First}, journal = {J}, year = 2001, pages = {1--9}}
   @article{two, author = {Ahn, A. and Bo, B. and Cy, C.}, title = {Alpha}, year = 2002}
   @article{three, author = {Ahn, A. and Bo, B. and Cy, C.}, title = {Beta}, year = 2002}
   @article{unused, author = {Zed, Z.}, title = {Never cited}, year = 2003}`,
);

const FRONT = '---\ntitle: T\nbibliography: works.bib\n---\n';
const render = (cells, metadata) =>
  renderPaper(
    notebookOf(
      cells.map((cell) => (typeof cell === 'string' ? text(cell) : cell)),
      metadata,
    ),
    {
      path: join(folder, 'paper.ipynb'),
    },
  );
const body = (...cells) => render(cells).html.split('<body>')[1];
const words = (...cells) =>
  body(...cells)
    .replace(/<[^>]+>/g, '')
    .replace(/\s+/g, ' ');
const picture = display({ 'image/svg+xml': SVG });

describe('the heading', () => {
  it('takes the title, authors and abstract from the front matter, and escapes names', () => {
    const html = body(
      '---\ntitle: A *title*\nauthors:\n  - {name: <A>, affiliation: U}\n  - B\nabstract: Short.\n---',
    );
    expect(html).toContain('<h1>A <em>title</em></h1>');
    expect(html).toContain('<span>&lt;A&gt;<small>U</small></span><span>B</span>');
    expect(html).toMatch(/Abstract<\/h2><p>Short\./);
  });

  it('falls back to a lone top heading, then to the file name', () => {
    expect(render(['# Mine\n## Part']).title).toBe('Mine');
    expect(render(['# One', '# Two']).title).toBe('paper');
    expect(render(['Text'], { title: 'Stored' }).title).toBe('Stored');
  });
});

describe('numbers and references', () => {
  it('numbers sections and lists them', () => {
    const cells = [
      FRONT + '## A\n### B {#sec-b}\n## C {.unnumbered}',
      '(d)=\n## D\nSee @sec-b, {ref}`d` and [it](#C).',
    ];
    expect(words(...cells)).toContain('Contents1 A1.1 BC2 D');
    expect(words(...cells)).toContain('See Section 1.1, Section 2 and it.');
  });

  it('numbers labelled equations in the Quarto, MyST and LaTeX forms', () => {
    const equations = '$$a$$\n\n$$\nb\n- c\n$$ {#eq-b}\n\n$$d$$ (d)\n\n```{math}\n:label: e\nx\n```\n';
    const latex = '\\begin{align}f &= 1 \\label{f}\\\\ g &= 2\\end{align}';
    expect(words('@eq-b, {eq}`d`, [](#e), \\eqref{f}, [-@eq-b].', equations, latex)).toContain(
      'Equation (1), (2), Equation (3), (4), (1).',
    );
  });

  it('numbers figures and tables apart, from cells and from Markdown', () => {
    const page = words(
      '@fig-b, @Fig-a, {numref}`Fig. %s <c>`, @tbl-t and @tbl-u.\n\n![Drawn](dot.svg){#fig-a}',
      code('//| label: fig-b\n//| fig-cap: "Cell: as @fig-a"\nplot()', [picture]),
      ':::{figure} dot.svg\n:name: c\nThird\n:::\n\n| a |\n|---|\n| 1 |\n\n: Typed {#tbl-t}',
      code('#| label: tbl-u\n#| tbl-cap: Computed\nt', [display({ 'text/html': '<table></table>' })]),
    );
    expect(page).toContain('Figure 2, Figure 1, Fig. 3, Table 1 and Table 2.');
    for (const caption of [
      'Figure 2. Cell: as Figure 1',
      'Figure 3. Third',
      'Table 1. Typed',
      'Table 2. Computed',
    ]) {
      expect(page).toContain(caption);
    }
  });

  it('cites by author and year, and lists only the cited works', () => {
    const page = words(FRONT + '@one, [see @two, p. 3; @three], [-@one] and {cite:t}`two`.');
    expect(page).toContain(
      'Gonçalves and Li (2001), (see Ahn et al. 2002a, p. 3; Ahn et al. 2002b), (2001) and Ahn et al. (2002a).',
    );
    expect(page).toContain('Gonçalves, A. and Li, B. (2001). First. J, 1–9.');
    expect(page).not.toContain('Never cited');
  });

  it.each([
    ['utf8', '\uFEFF'],
    ['utf16le', '\uFEFF'],
    ['latin1', ''],
  ])('reads a bibliography saved as %s', (encoding, mark) => {
    writeFileSync(
      join(folder, 'saved.bib'),
      `${mark}@book{a,\r\n author = {Aït, Y.}, year = 2005}`,
      encoding,
    );
    expect(words('---\nbibliography: saved.bib\n---\nSee @a.')).toContain('See Aït (2005).');
  });

  it('finds a footnote defined in another cell', () => {
    expect(words('Claim.[^why]', '[^why]: Because.')).toMatch(/Claim\.1 .*Notes Because\./);
  });

  it('leaves prices, addresses, handles and code as text', () => {
    const plain = 'From $5 to $10, a@b.org, @handle, (c)';
    expect(words(`${plain} and \`@fig-x $a$\``)).toContain(`${plain} and @fig-x $a$`);
  });

  it('keeps a macro from one formula to the next', () => {
    expect(body('$\\newcommand{\\iv}{\\sigma}$', '$\\iv$')).toContain('σ');
  });

  it.each([
    ['See @fig-on.', 'Nothing has the label "fig-on". Did you mean "fig-one"?'],
    ['See [@onee].', '"onee" is neither a label nor in the bibliography'],
    ['See [there](#nowhere).', 'Nothing has the label "nowhere"'],
    ['Claim.[^x]', 'The footnote [^x] has no text'],
    ['Claim.[^x]\n\n[^x]: See @eq-none.', 'Nothing has the label "eq-none"'],
    ['$\\frac{1$', 'KaTeX parse error'],
    ['![a](dot.svg){#fig-one}', 'The label "fig-one" is used twice'],
    ['![a](gone.png)', 'Cannot embed the image gone.png'],
    ['```{nte}\nx\n```', 'The directive {nte} is not one'],
    [code('//| fig-cap: a: b\nx', [picture]), 'The list of cell options is not valid YAML'],
    [code('//| label: fig-x\nx'), 'The figure has a caption or a label but no output'],
    [
      code('x', [{ output_type: 'error', ename: 'E', evalue: 'v', traceback: [] }]),
      'Its stored output is an error (E: v)',
    ],
  ])('stops with the number of the cell that holds %j', (cell, message) => {
    expect(() => render([FRONT + '![a](dot.svg){#fig-one}', cell, 'End'])).toThrow(`Cell 2: ${message}`);
  });
});

describe('cells', () => {
  const printed = [{ output_type: 'stream', name: 'stdout', text: '\x1b[31m<out>\x1b[0m' }];

  it.each([
    ['', [], 'folded', 'shown'],
    ['//| code-fold: false\n', [], 'shown', 'shown'],
    ['//| echo: false\n', [], 'absent', 'shown'],
    ['//| include: false\n', [], 'absent', 'absent'],
    ['', ['remove_input'], 'absent', 'shown'],
    ['', ['remove-output'], 'folded', 'absent'],
    ['', ['hide-output'], 'folded', 'folded'],
    ['', ['remove-cell'], 'absent', 'absent'],
  ])('with options %j and tags %j, the code is %s and the output %s', (options, tags, input, output) => {
    const html = body(code(`${options}marker`, printed, tags));
    const open = html.replace(/<details[^]*?<\/details>/g, '');
    const state = (part) => (open.includes(part) ? 'shown' : html.includes(part) ? 'folded' : 'absent');
    expect([state('<code>marker'), state('>&lt;out&gt;<')]).toEqual([input, output]);
  });

  it('gives a run of silent cells one fold', () => {
    const html = body(code('a'), code('b'), code('c', printed), code('d'));
    const folds = html.match(/<details[^]*?<\/details>/g);
    expect(folds.map((fold) => fold.replace(/<[^>]+>|\s/g, ''))).toEqual(['Codeabc', 'Coded']);
  });

  it('resolves references in computed prose', () => {
    expect(words(FRONT, code('x', [display({ 'text/markdown': 'As in @one.' })]))).toContain(
      'As in Gonçalves and Li',
    );
  });

  it('ends an unclosed fence with its cell', () => {
    expect(body('```\nopen', '**bold**')).toContain('<strong>bold</strong>');
  });

  it('embeds files and attachments, and warns of what is on the web', () => {
    const attached = text('![b](attachment:b.png)', { attachments: { 'b.png': { 'image/png': 'AAAA' } } });
    const remote = display({
      'text/html': '<script src="https://example.org/a.js"></script>',
      'text/plain': 'plain',
    });
    const { html, warnings } = render([
      '<img src="dot.svg"> ![c](https://example.org/c.png)',
      attached,
      code('x', [remote]),
    ]);
    expect(html).toContain(`src="data:image/svg+xml;base64,${btoa(SVG)}"`);
    expect(html).toContain('src="data:image/png;base64,AAAA"');
    expect(html).not.toMatch(/src="http|url\(fonts/);
    expect(warnings).toEqual([
      expect.stringMatching(/^Cell 3: .*a\.js/),
      expect.stringMatching(/^Cell 1: .*c\.png/),
    ]);
  });

  it('renders callouts of both dialects, nested', () => {
    const html = body('::: {.callout-tip}\n## Hint\n:::{dropdown} More\n*inner*\n:::\n:::');
    expect(html).toMatch(/callout-tip"><header>Hint.*<summary>More<\/summary><p><em>inner/s);
  });

  it('closes with the versions, parameters and seeds', () => {
    const quadvar = { format: 1, version: '9.9.9', node: 'v20', parameters: { data: '<x>', seed: 5 } };
    const { html } = render([code('f({ seed: 42 })')], { quadvar });
    for (const part of [
      'quadvar 9.9.9 on Node v20',
      'data = &quot;&lt;x&gt;&quot;',
      '5 (parameter seed), 42 (cell 1)',
    ]) {
      expect(html).toContain(part);
    }
  });
});
