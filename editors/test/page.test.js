// The machine page in Chromium, in each of its hosts.
/* global document, window */
const assert = require('node:assert/strict');
const { execFileSync, spawn, spawnSync } = require('node:child_process');
const { EventEmitter, once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { chromium } = require('playwright-core');
const { scratch, unpackArchive } = require('./release');

const binary = path.join(unpackArchive(), 'bin/notional');
const folder = scratch();
let browser;

before(async () => {
  browser = await chromium.launch({
    executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
});
after(() => browser.close());

function write(name, text) {
  fs.writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

/** A tab that fails the test if its page throws, breaks its policy, or asks for any other address. */
async function open(t, url, prepare) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(20_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.url() === url || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await prepare?.(page);
  await page.goto(url);
  return page;
}

async function served(t, program, flags = []) {
  const server = spawn(binary, ['view', '--no-open', ...flags, program]);
  t.after(() => server.kill());
  const [address] = await once(server.stdout, 'data');
  return open(t, String(address).trim());
}

function saved(t, program, flags = [], input = '') {
  const output = path.join(folder, 'saved.html');
  assert.equal(spawnSync(binary, ['view', '--output', output, ...flags, program], { input }).status, 0);
  return open(t, pathToFileURL(output).href);
}

/** A debug adapter that has stopped at a program's entry. */
async function debugged(t, program) {
  const adapter = spawn(binary, ['dap']);
  const messages = new EventEmitter();
  let [unread, seq] = [Buffer.alloc(0), 0];
  t.after(() => adapter.kill());
  adapter.stdout.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString('latin1', 0, 40))); ) {
      const end = header[0].length + Number(header[1]);
      if (unread.length < end) break;
      const message = JSON.parse(unread.subarray(header[0].length, end));
      unread = unread.subarray(end);
      messages.emit(message.event ?? String(message.request_seq), message);
    }
  });
  async function request(command, args = {}) {
    const body = JSON.stringify({ seq: ++seq, type: 'request', command, arguments: { threadId: 1, ...args } });
    adapter.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    const [response] = await once(messages, String(seq));
    assert.ok(response.success, response.message);
    return response.body;
  }
  /** The line at which the debugger stops after an action. */
  async function lineAfter(action) {
    await Promise.all([once(messages, 'stopped'), action()]);
    return (await request('stackTrace')).stackFrames[0].line;
  }
  await request('initialize');
  await request('launch', { program, stopOnEntry: true, stdin: '' });
  await lineAfter(() => request('configurationDone'));
  return { request, lineAfter };
}

async function inBrowser(t, session) {
  return open(t, (await session.request('notional/page', { host: 'browser' })).url);
}

/** Stands in for the extension's side of a webview. */
async function inWebview(t, session) {
  const { html } = await session.request('notional/page', { host: 'webview' });
  return open(t, pathToFileURL(write('webview.html', html)).href, async (page) => {
    await page.exposeFunction('relay', ({ id, query }) =>
      session.request('notional/pageQuery', query).then((result) => ({ id, result }), (error) => ({ id, error: error.message })),
    );
    await page.addInitScript(() => {
      window.acquireVsCodeApi = () => ({ postMessage: async (message) => window.postMessage(await window.relay(message), '*') });
    });
  });
}

const sees = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor({ state: 'attached' });
const slot = (page, box, name) => page.locator(`[data-focus="${box} ${name}"]`);

async function press(page, key, position) {
  await sees(page, '#position', 'Step');
  await page.keyboard.press(key);
  await sees(page, '#position', position);
}

const pressEnd = (page) => press(page, 'End', /^Step (\d+) of \1$/);

const aliases = 'a = [1]\nb = a\nn = 1\nb.append(2)\nprint(a)\n';

for (const [host, show] of Object.entries({ served, saved })) {
  test(`${host}: keys, the timeline and a click on a binding move the run`, async (t) => {
    const page = await show(t, write('aliases.py', aliases));
    await press(page, 'ArrowRight', 'Step 1 of 5');
    await press(page, 'ArrowRight', 'Step 2 of 5');
    await sees(page, '#narration', 'nothing is copied');
    await sees(page, '#source .next', 'n = 1');
    assert.equal(await page.locator('.arrow[data-from="0"][data-to="@1"]').count(), 2);
    await page.locator('#timeline').fill('5');
    await sees(page, '#output', '[1, 2]');
    await slot(page, '0', 'n').click();
    await sees(page, '#position', 'Step 3 of 5');
    assert.equal(await page.locator('#output').textContent(), '');
    await press(page, 'ArrowLeft', 'Step 2 of 5');
    await press(page, 'Home', 'Step 0 of 5');
  });

  test(`${host}: the graph, the call tree, the diagram and the microcode`, async (t) => {
    const program = write('fact.py', 'def fact(n):\n    if n < 2:\n        return 1\n    rest = fact(n - 1)\n    return n * rest\nx = 0\nx = fact(3)\n');
    const page = await show(t, program);
    await sees(page, '#position', 'Step');
    await page.locator('#timeline').fill('4');
    await page.getByRole('tab', { name: 'Flow' }).click();
    await page.getByRole('group', { name: 'Just taken: false, from line 2 to line 4' }).waitFor();
    await pressEnd(page);
    await page.keyboard.press('3');
    assert.deepEqual(await page.locator('.call').allTextContents(), ['fact(3)→ 6', 'fact(2)→ 2', 'fact(1)→ 1']);
    await page.keyboard.press('4');
    assert.deepEqual(await page.locator('.past s').allTextContents(), ['0']);
    const small = await show(t, program, ['--stepping', 'microcode']);
    await press(small, 'ArrowRight', 'Step 1 of');
    await sees(small, '#clauses .next', 'fact = def fact(n)');
    await sees(small, '#y code', 'Advance');
  });
}

test('matrices are drawn in place, blocks are environments, and label programs have their clauses', async (t) => {
  const matlab = await saved(t, write('matrix.m', 'A = [1 2; 3 4];\nB = A;\nB(2, 1) = 9;\n'));
  for (const step of [1, 2, 3]) await press(matlab, 'ArrowRight', `Step ${step} of`);
  assert.deepEqual(await matlab.locator('.environment .table').allTextContents(), ['1234', '1294']);
  assert.deepEqual(await matlab.locator('.cell.changed').allTextContents(), ['9']);
  const aring = await saved(t, write('blocks.aa', '{\n  int x = 1;\n  println(x);\n}\n{\n  int x = 2;\n  println(x);\n}\n'));
  await press(aring, 'ArrowRight', 'Step 1 of');
  await aring.getByRole('group', { name: /^block .*whose parent is Globals/ }).waitFor();
  await pressEnd(aring);
  await aring.keyboard.press('4');
  assert.deepEqual(await aring.locator('.past > span').allTextContents(), ['1', '2']);
  const labels = await saved(t, write('one.lbl', '1 : * : one = 1\n2 : * : same = one\n'), ['--stepping', 'label']);
  await press(labels, 'ArrowRight', 'Step 1 of');
  await sees(labels, '#clauses .next', '2 : * : same = one');
});

test('served: input() is answered in the page', async (t) => {
  const page = await served(t, write('greet.py', 'name = input("Who? ")\nprint("Hello,", name)\n'));
  await page.getByRole('button', { name: 'Next' }).click();
  await page.getByLabel('Input for the program').fill('Ada');
  await page.keyboard.press('Enter');
  await sees(page, '#position', 'Step 1 of 2');
  await pressEnd(page);
  await sees(page, '#output', 'Hello, Ada');
});

test('saved: standard input feeds the run, and a part of one says so', async (t) => {
  const page = await saved(t, write('forever.py', 'word = input()\nwhile True:\n    print(word)\n'), ['--keep', '20'], 'again\n');
  await press(page, 'End', 'Step 19 of 19+');
  await sees(page, '#banner', 'only the first 20 steps');
  await sees(page, '#output', 'again');
});

for (const [host, show] of Object.entries({ browser: inBrowser, webview: inWebview })) {
  test(`debugger, ${host}: each follows the other`, async (t) => {
    const session = await debugged(t, write('aliases.py', aliases));
    const page = await show(t, session);
    await sees(page, '#position', 'Step 0');
    for (const line of [2, 3, 4, 5]) assert.equal(await session.lineAfter(() => session.request('next')), line);
    await sees(page, '.running .state', 'line 5');
    await sees(page, '.object.changed', 'list');
    assert.equal(await session.lineAfter(() => slot(page, '0', 'n').click()), 3);
    await sees(page, '#position', 'Step 3');
    assert.equal(await session.lineAfter(() => page.locator('#timeline').fill('1')), 2);
    await session.request('terminate');
    await sees(page, '#banner', 'The session is over');
  });
}

const markup = '<img src=x onerror=alert(1)>';
const hostile = `text = "${markup}"  # </script>{script}${markup}
class Box:
    pass
Box.__name__ = text
box = Box()
setattr(box, text, {text: [text]})
globals()[text] = 1
def echo(value):
    print(value)
    raise ValueError(value)
echo(text)
`;
const hosts = {
  served,
  saved,
  browser: async (t, program) => inBrowser(t, await debugged(t, program)),
  webview: async (t, program) => inWebview(t, await debugged(t, program)),
};

for (const [host, show] of Object.entries(hosts)) {
  test(`${host}: markup in strings, names, paths and output stays text`, async (t) => {
    const page = await show(t, write(`${markup}.py`, hostile));
    await pressEnd(page);
    for (const selector of ['#title', '#source', '#output', '#ending', '.environment .name', '.object .name', '.object .value', '.object .head']) {
      await sees(page, selector, markup);
    }
    for (const view of ['flow', 'calls', 'diagram']) {
      await page.locator(`#${view}-tab`).click();
      await sees(page, `#${view}`, '<img src=x');
    }
    assert.equal(await page.locator('img').count(), 0);
  });
}

/** Where each box is, and which boxes overlap another or lie under an arrow. */
function geometry() {
  const boxes = [...document.querySelectorAll('#canvas .box')].map((box) => ({ key: box.dataset.key, text: box.textContent, ...box.getBoundingClientRect().toJSON() }));
  const faults = boxes.flatMap((a) => boxes.filter((b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom).map((b) => `${a.key} on ${b.key}`));
  for (const shaft of document.querySelectorAll('[data-from] .shaft')) {
    const { from, to } = shaft.parentElement.dataset;
    for (let length = 0; length < shaft.getTotalLength(); length += 6) {
      const { x, y } = shaft.getPointAtLength(length).matrixTransform(shaft.getScreenCTM());
      const under = boxes.find((box) => box.key !== from && box.left < x && x < box.right && box.top < y && y < box.bottom);
      if (under) faults.push(`${from} to ${to} over ${under.key}`);
    }
  }
  return { boxes, faults };
}

const shapes = `class Link:
    def __init__(self, value, next):
        self.value, self.next = value, next
class Tree:
    def __init__(self, key, left=None, right=None):
        self.key, self.left, self.right = key, left, right
head = Link("L1", Link("L2", Link("L3", None)))
root = Tree("T2", Tree("T1"), Tree("T3"))
mixed = [head.next, root.right, list(range(50))]
mixed.append(mixed)
walker = head
walker = walker.next
walker = walker.next
`;

test('lists lie in a row and trees hang down, arrows avoid boxes, boxes stay put, and long values fold', async (t) => {
  const page = await saved(t, write('shapes.py', shapes));
  await sees(page, '#position', 'Step');
  const pictures = [await page.evaluate(geometry)];
  while (!(await page.locator('#ending').textContent())) {
    await page.keyboard.press('ArrowRight');
    pictures.push(await page.evaluate(geometry));
  }
  assert.deepEqual(pictures.flatMap(({ faults }) => faults), []);
  const [first, second, third, left, top, right] = ['L1', 'L2', 'L3', 'T1', 'T2', 'T3'].map((value) => pictures.at(-1).boxes.find(({ text }) => text.includes(`'${value}'`)));
  assert.ok(first.y === second.y && second.y === third.y && first.x < second.x && second.x < third.x);
  assert.ok(left.y === right.y && top.bottom < left.y && left.x < top.x && top.x < right.x);
  const places = ({ boxes }) => boxes.map(({ key, x, y }) => [key, x, y]);
  assert.deepEqual(places(pictures.at(-1)), places(pictures.at(-3)));
  await page.getByRole('button', { name: '… 38 more' }).click();
  assert.equal(await page.locator('.cells .slot').count(), 50);
});
