// A second VS Code, which does not trust its workspace and has another Python extension.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { makeWorkspace, scratch } = require('./release');
const { Workbench } = require('./workbench');

const workspace = makeWorkspace();
const trace = path.join(workspace, 'ran');
let code;

before(async () => {
  const wrapper = path.join(workspace, 'wrapper');
  fs.writeFileSync(wrapper, `#!/bin/sh\ntouch '${trace}'\n`, { mode: 0o755 });
  fs.mkdirSync(path.join(workspace, '.vscode'));
  fs.writeFileSync(path.join(workspace, '.vscode/settings.json'), JSON.stringify({ 'notional.path': wrapper }));

  const neighbour = path.join(scratch(), 'neighbour.vsix');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', neighbour];
  execFileSync('vsce', ['package', ...flags], { cwd: path.join(__dirname, 'stand-in/python'), stdio: 'pipe' });
  const settings = { 'security.workspace.trust.startupPrompt': 'never', 'editor.wordBasedSuggestions': 'off' };
  code = await Workbench.open(workspace, { askForTrust: true, packages: [neighbour], settings });
});
after(() => code?.close());

test('an untrusted workspace is explained, but chooses no program and runs none', async () => {
  await code.openFile('mistakes.py');
  await code.sees('.statusbar', /Restricted Mode/);
  await code.page.locator('.squiggly-error').first().waitFor();
  await code.page.locator('.editor-actions').getByLabel('Step Through This File').click();
  await code.sees('.monaco-dialog-box', /trust/i);
  await code.press('Escape');
  assert.ok(!fs.existsSync(trace));
});

test('another Python extension keeps completion, and scopes are still explained', async () => {
  await code.openFile('closure.py');
  await code.sees('.editor-instance .view-lines', /count↑outer/);
  await code.goTo(9, 10);
  await code.command('Trigger Suggest');
  await code.sees('.suggest-widget .label-name', /^count_from_neighbour$/);
});
