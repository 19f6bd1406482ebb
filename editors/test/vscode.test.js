const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { makeWorkspace, root } = require('./release');
const { Workbench, eventually } = require('./workbench');

const source = '.editor-instance .view-lines';
const language = '#status\\.editor\\.mode';
let code;

before(async () => {
  code = await Workbench.open(makeWorkspace());
  await code.press('Control+Shift+D'); // the call stack, which a stop at the first line does not bring up
});
after(() => code?.close());

/** A test in the shared window, where breakpoints outlast it. One that fails leaves a screenshot in dist/. */
function scenario(name, run) {
  test(name, async () => {
    try {
      await run();
    } catch (error) {
      fs.writeFileSync(path.join(root, 'dist', `failed ${name.replace(/\W+/g, ' ')}.png`), await code.page.screenshot());
      throw error;
    } finally {
      await code.reset();
    }
  });
}

/** Waits until two pieces of source are drawn in different colours. */
function tellsApart(one, other) {
  return eventually(async () => assert.notEqual(await code.styleOf(one, 'color'), await code.styleOf(other, 'color')));
}

scenario('a name is explained, coloured, and its owner marked', async () => {
  await code.openFile('closure.py');
  await code.sees(source, /count↑outer/);
  await eventually(async () => assert.equal(await code.styleOf('count', 'fontStyle'), 'italic'));
  await code.goTo(9, 10);
  const marked = code.page.locator('.view-overlays [class*="TextEditorDecorationType"]');
  await eventually(async () => assert.equal(await marked.count(), 9 + 2, 'the lines of outer, and two bindings'));
  await code.command('Show or Focus Hover');
  await code.sees('.monaco-hover', /bump → outer/);
});

scenario('a mistake is underlined, and mended by a quick fix', async () => {
  await code.openFile('closure.py');
  await code.goTo(8);
  await code.command('Delete Line');
  await code.page.locator('.squiggly-error').first().waitFor();
  await code.goTo(8, 10);
  await code.page.locator('.lightBulbWidget, [class*="gutter-lightbulb"]').first().waitFor();
  await code.press('Control+.');
  await code.sees('.action-widget', /nonlocal count/);
  await code.press('Enter');
  await code.sees(source, /nonlocal count/);
  await code.page.locator('.squiggly-error').waitFor({ state: 'detached' });
});

scenario('F5 runs to a breakpoint, shows values inline, and steps back', async () => {
  await code.openFile('total.py');
  await code.setBreakpoint(5);
  await code.press('F5');
  await code.stopsAt(5);
  await code.seesVariables(/total\s*=\s*7/);
  await code.sees(source, /total = 7, number = 4/);
  await code.toolbar(/^Step Back/);
  await code.stopsAt(4);

  await code.goTo(3, 5);
  await code.command('Notional: Go Back to the Last Change');
  await code.stopsAt(3);
  await code.toolbar(/^Step Back/);
  await code.seesVariables(/total\s*=\s*3/);
});

scenario('the machine page follows the debugger, and the debugger the page', async () => {
  await code.openFile('countdown.py');
  await code.press('F5');
  await code.stopsAt(1);
  const memory = code.webview.locator('#memory');
  for (const line of [2, 3, 2]) {
    await code.toolbar(/^Step Over/);
    await code.stopsAt(line);
  }
  await code.sees(memory, /left\s+2/);
  await code.sees(code.webview.locator('#narration'), /left/);
  await code.toolbar(/^Step Back/);
  await code.sees(memory, /left\s+3/);
  await code.stopsAt(3);

  await code.webview.locator('#forward').click();
  await code.stopsAt(2);
  await code.toolbar(/^Stop/);
  await code.sees(code.webview.locator('#banner'), /session is over/);
});

scenario('the button starts at the first line, and the step size can be changed', async () => {
  await code.openFile('aliases.py');
  await code.page.locator('.editor-actions').getByLabel('Step Through This File').click();
  await code.stopsAt(4);
  await code.page.locator('.statusbar').getByText('Step: line').click();
  await code.pick('microcode');
  await code.sees('.statusbar', /Step: microcode/);
  await code.toolbar(/^Step Into/);
  await code.seesVariables(/Machine/);
});

scenario('the output of a program that has ended is shown', async () => {
  await code.openFile('closure.py');
  await code.press('F5');
  await code.stopsAt(4);
  await code.toolbar(/^Continue/);
  await code.sees('.repl:visible', /1 2 10 3/);
});

scenario('input() reads from the terminal, and only once', async () => {
  await code.openFile('greet.py');
  await code.setBreakpoint(3);
  await code.press('F5');
  await code.sees('.xterm-rows', /Name:/);
  await code.page.locator('.xterm.focus').waitFor();
  await code.page.locator('.terminal-sticky-scroll.visible').waitFor({ state: 'hidden' });
  await code.page.keyboard.type('<b>Ada</b>\n');
  await code.stopsAt(3);
  await code.toolbar(/^Reverse/);
  await code.stopsAt(1);
  await code.toolbar(/^Continue/);
  await code.stopsAt(3);
  await code.seesVariables(/greeting\s*=\s*'Hello, <b>Ada<\/b>'/);
  await code.sees(code.webview.locator('#memory'), /Hello, <b>Ada<\/b>/);
});

scenario('a program is lowered, simplified and drawn as a graph', async () => {
  await code.openFile('total.py');
  await code.command('Notional: Show the Lowered Program');
  await code.sees('.monaco-editor[data-uri$=".lbl"] .view-lines', /: total = 0/);
  await code.command('Notional: Simplify to SimpliPy');
  await code.sees('.notification-toast', /total.py:2/);

  await code.openFile('closure.py');
  await code.command('Notional: Show the Control Flow Graph');
  const graph = code.webview.getByAltText('Control flow graph');
  await eventually(async () => assert.ok(await graph.evaluate((image) => image.naturalWidth)));
  await code.openFile('countdown.py');
  await code.command('Notional: Simplify to SimpliPy');
  await code.sees('.monaco-editor[data-uri^="untitled:"] .view-lines', /left = left - 1\s+continue/);
});

for (const { file, name, line, values, comment, keyword } of [
  { file: 'increment.lbl', name: /Label Machine/, line: 5, values: /two\s*=\s*2/, comment: /^#/, keyword: 'pass' },
  { file: 'squares.m', name: /MATLAB/, line: 6, values: /total\s*=\s*14/, comment: /^%/, keyword: 'for' },
  { file: 'blocks.aa', name: /Å/, line: 5, values: /total\s*=\s*1\b[^]*total\s*=\s*14/, comment: /^\/\//, keyword: 'int' },
]) {
  scenario(`${file} is highlighted, explained and debugged`, async () => {
    await code.openFile(file);
    await code.sees(language, name);
    await tellsApart(comment, keyword);
    await code.sees('.codelens-decoration', /total|two/);
    await code.setBreakpoint(line);
    await code.press('F5');
    await code.stopsAt(line);
    await code.seesVariables(values);
    await code.toolbar(/^Step Back/);
    await code.stopsAt(`(?!${line})\\d+`);
  });
}

scenario('Objective-C keeps its files', async () => {
  await code.openFile('Greeter.m');
  await code.openFile('squares.m');
  await code.sees(language, /MATLAB/);
  await code.openFile('Greeter.m');
  await code.sees(language, /Objective-C/);
});
