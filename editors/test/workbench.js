// Real VS Code: code-server with the built package installed, shown in Chromium.
const assert = require('node:assert/strict');
const { execFileSync, spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const readline = require('node:readline');
const { setTimeout: sleep } = require('node:timers/promises');
const { chromium } = require('playwright-core');
const { isolated, packaged, root, scratch } = require('./release');

const patience = 120_000;
const modules = path.join(root, '.tools/code-server/node_modules');

const settings = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'terminal.integrated.gpuAcceleration': 'off',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

/** Retries a check until it stops throwing. Nothing in an editor happens at a known moment. */
async function eventually(check) {
  for (const deadline = Date.now() + patience; ; await sleep(150)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
  }
}

async function startServer(options) {
  const home = scratch();
  fs.mkdirSync(path.join(home, 'data/User'), { recursive: true });
  fs.writeFileSync(path.join(home, 'data/User/settings.json'), JSON.stringify({ ...settings, ...options.settings }));
  const node = path.join(modules, 'node-runtime/bin/node');
  const env = { ...isolated(home), EXTENSIONS_GALLERY: '{}' };
  const profile = [path.join(modules, 'code-server/out/node/entry.js'), '--config', path.join(home, 'config.yaml')];
  profile.push('--user-data-dir', path.join(home, 'data'), '--extensions-dir', path.join(home, 'extensions'));
  const packages = [packaged('.vsix'), ...(options.packages ?? [])];
  execFileSync(node, [...profile, ...packages.flatMap((file) => ['--install-extension', file])], { env, stdio: 'pipe' });

  const flags = ['--auth=none', '--bind-addr=127.0.0.1:0', '--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  flags.push('--disable-getting-started-override', ...(options.askForTrust ? [] : ['--disable-workspace-trust']));
  const server = spawn(node, [...profile, ...flags], { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
  const stop = () => {
    process.off('exit', stop);
    process.kill(-server.pid, 'SIGKILL');
  };
  process.prependListener('exit', stop);
  for await (const line of readline.createInterface(server.stdout)) {
    const url = /listening on (http:\S+)/.exec(line)?.[1];
    if (url) {
      server.stdout.resume();
      return { url, stop };
    }
  }
  throw new Error('code-server ended without listening');
}

class Workbench {
  static async open(folder, options = {}) {
    const workbench = new Workbench();
    workbench.server = await startServer(options);
    workbench.browser = await chromium.launch({
      executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
      args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    workbench.page = await workbench.browser.newPage({ viewport: { width: 1440, height: 860 } });
    workbench.page.setDefaultTimeout(patience);
    await workbench.page.goto(`${workbench.server.url}?folder=${encodeURIComponent(folder)}`);
    await workbench.page.locator('.explorer-item').first().waitFor();
    return workbench;
  }

  async close() {
    await this.browser.close();
    this.server.stop();
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  /** Waits until the text of what a selector finds, with its spaces made plain, matches. */
  sees(selector, pattern) {
    const found = typeof selector === 'string' ? this.page.locator(selector) : selector;
    return eventually(async () => assert.match((await found.allInnerTexts()).join('\n').replaceAll('\xa0', ' '), pattern));
  }

  async pick(label, timeout) {
    const name = this.page.locator('.quick-input-list .label-name').getByText(label, { exact: true });
    await name.first().click({ timeout });
  }

  /** The list is made once for each opening, so it is opened again until it has the entry. */
  quickOpen(typed, label) {
    return eventually(async () => {
      await this.press('F1');
      await this.page.locator('.quick-input-box input').fill(typed, { timeout: patience / 6 });
      await this.pick(label, patience / 6);
    });
  }

  command(title) {
    return this.quickOpen(`>${title}`, title);
  }

  async openFile(name) {
    await this.quickOpen(name, name);
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  async goTo(line, column = 1) {
    await this.press('F1');
    await this.page.locator('.quick-input-box input').fill(`:${line}:${column}`);
    await this.sees('.quick-input-list', new RegExp(`line ${line}`));
    await this.press('Enter');
    await this.sees('#status\\.editor\\.selection', new RegExp(`Ln ${line}, Col ${column}`));
  }

  async setBreakpoint(line) {
    await this.goTo(line);
    await this.press('F9');
    await this.page.locator('.monaco-editor .codicon-debug-breakpoint').first().waitFor();
  }

  toolbar(label) {
    return this.page.locator('.debug-toolbar').getByLabel(label).click();
  }

  stopsAt(line) {
    return this.sees(this.page.locator('.debug-call-stack .stack-frame .line-number').first(), new RegExp(`^${line}\\b`));
  }

  /** VS Code unfolds the first scope at most, and not always that. */
  seesVariables(pattern) {
    const rows = this.page.locator('.debug-variables .monaco-list-row');
    const folded = rows.and(this.page.locator('[aria-level="1"][aria-expanded="false"]')).filter({ hasNotText: 'Heap' });
    return eventually(async () => {
      if (await folded.count()) {
        await folded.first().click({ timeout: patience / 6 });
      }
      assert.match((await rows.allInnerTexts()).join('\n'), pattern);
    });
  }

  get webview() {
    return this.page.frameLocator('iframe.webview').last().frameLocator('#active-frame');
  }

  /** The computed value of a CSS property on the first piece of source with this text. */
  styleOf(text, property) {
    const piece = this.page.locator('.view-line span > span').getByText(text, { exact: true }).first();
    return piece.evaluate((element, name) => element.ownerDocument.defaultView.getComputedStyle(element)[name], property);
  }

  /** Leaves nothing from one test for the next. */
  async reset() {
    await this.press('Escape');
    const toolbar = this.page.locator('.debug-toolbar');
    // A program that is ending takes its toolbar away by itself, perhaps just before the click.
    await eventually(async () => {
      if (await toolbar.isVisible()) {
        await toolbar.getByLabel(/^Stop/).click({ timeout: patience / 24 });
        await toolbar.waitFor({ state: 'hidden', timeout: patience / 6 });
      }
    });
    if (await this.page.locator('.notification-toast').count()) {
      await this.command('Notifications: Clear All Notifications');
    }
    for (const tabs = this.page.locator('.tabs-container .tab'); await tabs.count(); ) {
      const before = await tabs.count();
      await tabs.last().click(); // the machine's group is locked, and would stay if it were the last one left
      await this.command('View: Revert and Close Editor');
      await eventually(async () => assert.ok((await tabs.count()) < before));
    }
  }
}

module.exports = { Workbench, eventually };
