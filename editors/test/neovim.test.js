// Runs neovim.lua in real editors, with the plugin and the binary as an unpacked archive has them.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { test } = require('node:test');
const { isolated, makeWorkspace, scratch, unpackArchive } = require('./release');

const plugin = path.join(unpackArchive(), 'editors/nvim');

function drive(editor, script, ...plugins) {
  const args = ['--headless', '-n', '-i', 'NONE', '-u', 'NORC', '--cmd', 'let &runtimepath .= "," . $PLUGINS'];
  const { error, status, stdout, stderr } = spawnSync(editor, [...args, '-S', path.join(__dirname, script)], {
    cwd: makeWorkspace(),
    env: { ...isolated(scratch()), PLUGINS: [plugin, ...plugins].join(), LUA_PATH: path.join(__dirname, '?.lua') },
    encoding: 'utf8',
    timeout: 300_000,
  });
  assert.ifError(error);
  assert.ok(status === 0 && stdout.endsWith('all seen\n'), stdout + stderr);
}

for (const editor of ['nvim-0.11', 'nvim']) {
  test(`${editor} explains programs`, () => drive(editor, 'neovim.lua'));
}

// NVIM_DAP may name a checkout of the real plugin.
const dap = process.env.NVIM_DAP ?? path.join(__dirname, 'stand-in/nvim-dap');
test('nvim-0.11 debugs programs', () => drive('nvim-0.11', 'debugging.lua', dap));
