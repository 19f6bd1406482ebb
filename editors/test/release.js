// Finds what `make dist-host` built, and gives each test a folder outside the checkout.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.resolve(__dirname, '../..');
const { version } = require('../vscode/package.json');
const stem = `notional-${version}-${process.platform}-${process.arch.replace('x64', 'amd64')}`;
const packaged = (extension) => path.join(root, 'dist', stem + extension);

// Ending by a signal would skip the clearing up.
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => process.exit(1));
}

/** A new folder that goes when the process ends. */
function scratch() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'notional-')));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** An environment in which a program finds no configuration, and leaves none behind. */
function isolated(home) {
  const folders = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((name) => [`XDG_${name}_HOME`, home]);
  return { ...process.env, HOME: home, ...Object.fromEntries(folders) };
}

function unpackArchive() {
  const folder = path.join(scratch(), 'my tools');
  fs.mkdirSync(folder);
  execFileSync('tar', ['-xzf', packaged('.tar.gz'), '-C', folder]);
  return path.join(folder, stem);
}

/** The test programs and the examples, in a folder whose name needs quoting. */
function makeWorkspace() {
  const folder = path.join(scratch(), 'my café');
  fs.cpSync(path.join(__dirname, 'programs'), folder, { recursive: true });
  fs.cpSync(path.join(root, 'examples'), folder, { recursive: true });
  return folder;
}

module.exports = { isolated, makeWorkspace, packaged, root, scratch, unpackArchive, version };
