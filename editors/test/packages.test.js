const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { packaged, root, unpackArchive, version } = require('./release');

const folder = unpackArchive();
const binary = path.join(folder, 'bin/notional');
const output = (program, args, options) => execFileSync(program, args, { cwd: folder, encoding: 'utf8', ...options });

test('the archive works with nothing else installed', () => {
  assert.equal(output(binary, ['--version'], { env: {} }), `notional version ${version}\n`);
  assert.equal(output(binary, ['run', 'examples/closure.py'], { env: {} }), '1 2 10 3\n');
});

test('the completions load, and the binary answers them', () => {
  assert.deepEqual(fs.readdirSync(path.join(folder, 'completions')), ['_notional', 'notional.bash', 'notional.fish', 'notional.ps1']);
  assert.match(output('bash', ['-c', 'source completions/notional.bash && complete -p notional']), /-F \S+ notional/);
  assert.match(output(binary, ['__completeNoDesc', 'sco'], { stdio: 'pipe' }), /^scopes\n/);
});

test('every linked module has a notice', () => {
  const notices = fs.readFileSync(path.join(folder, 'THIRD_PARTY_NOTICES.txt'), 'utf8');
  const linked = [...output('go', ['version', '-m', binary]).matchAll(/\tdep\t(\S+)\t(\S+)/g)].map((dep) => `${dep[1]} ${dep[2]}`);
  const [go, ...modules] = [...notices.matchAll(/^(\S+ v?\d\S+)\n=+$/gm)].map((title) => title[1]);
  assert.match(go, /^Go /);
  assert.deepEqual(modules, linked.sort());
});

test('the checksums are those of the packages', () => {
  const line = (file) => `${createHash('sha256').update(fs.readFileSync(file)).digest('hex')}  ${path.basename(file)}\n`;
  assert.equal(fs.readFileSync(path.join(root, 'dist/SHA256SUMS'), 'utf8'), ['.tar.gz', '.vsix'].map(packaged).map(line).join(''));
});
