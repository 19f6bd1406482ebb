// Connects the page to its host, and shows each stop.
import { Controls } from './controls.js';
import { byId, classes, counted, fill, make, reveal } from './dom.js';
import { showFlow } from './flow.js';
import { showCalls, showDiagram } from './history.js';
import { askServer, editorBridge, follow } from './live.js';
import { MemoryView } from './memory.js';
import { indexAt } from './moments.js';
import { replay, unpack } from './saved.js';
import { fileOf, showClauses, showSource } from './source.js';

const root = byId('page');
const host = root.dataset.host;

/** @type {Update} */
const known = { status: 'running' };
/** @type {Sight | undefined} */
let present;
/** @type {Order | undefined} */
let send;

/** @type {Order} */
function order(query) {
  if (known.status !== 'ended') send?.(query);
}

const controls = new Controls(order, host === 'saved');
const memoryView = new MemoryView(order);

/** @type {Record<string, (sight: Sight, order: Order) => void>} */
const views = { memory: (sight) => memoryView.show(sight), flow: showFlow, calls: showCalls, diagram: showDiagram };
let chosenView = 'memory';

/** @param {string} name */
function choose(name) {
  chosenView = name;
  for (const id of Object.keys(views)) {
    byId(id).hidden = id !== name;
    byId(`${id}-tab`).setAttribute('aria-selected', String(id === name));
  }
  if (present) views[name]?.(present, order);
}

/** @param {Sight} sight */
function showStory({ picture: { narration = '', ending }, notice }) {
  const told = known.status === 'reading' ? 'The program waits for a line of input.' : narration;
  const pieces = told.split(/`([^`]*)`/).map((piece, index) => (index % 2 ? make('code', '', piece) : piece));
  fill(byId('narration'), pieces);
  byId('ending').className = classes({ failure: ending?.failure });
  byId('ending').textContent = ending?.failure ? `✕ ${ending.failure}` : (notice ?? (ending ? '■ The program has ended.' : ''));
}

/** @param {Picture} picture */
function showStack({ frames, ending }) {
  const items = frames.flatMap(({ name, env, line, depth }, index) => {
    const skipped = depth - (frames[index + 1]?.depth ?? -1) - 1;
    const title = depth === 0 ? 'top level' : `${name} #${env}`;
    const item = make('li', classes({ running: index === 0 }), title, make('span', 'id', ` line ${line}`));
    return skipped > 0 ? [item, make('li', 'skipped', `${counted(skipped)} more`)] : [item];
  });
  fill(byId('stack'), ending && !ending.failure ? [make('li', 'skipped', 'none')] : items.toReversed());
  reveal(byId('stack'), items[0], true);
}

/** @param {string} output */
function showOutput(output) {
  const pane = byId('output');
  if (pane.textContent === output) return;
  pane.textContent = output;
  pane.scrollTop = pane.scrollHeight;
}

function bannerText() {
  if (known.status === 'ended') return present ? 'The session is over. This is its last picture.' : 'The program ended without stopping. Set a breakpoint to see the machine.';
  if (known.status === 'running') return present ? '' : 'The program is running. The machine is shown when it stops.';
  const partial = host === 'saved' && present?.chronicle.full && present.chronicle.steps.length;
  return partial ? `This page holds only the first ${counted(partial)} steps of a longer run.` : '';
}

/** @type {Listener} */
const listener = {
  update(update) {
    const { scene, files = [], chronicle, status } = Object.assign(known, update);
    root.dataset.status = status;
    if (update.scene && scene && chronicle) {
      present = { ...scene, files, chronicle, index: scene.picture.ending ? chronicle.steps.length : indexAt(chronicle, scene.picture.at) };
    }
    byId('banner').textContent = bannerText();
    if (!present) return;
    root.classList.remove('blank');
    if (status !== 'running') controls.show(present, status);
    if (!update.scene) return;
    byId('title').textContent = fileOf(present)?.name ?? '';
    document.title = `${files[0]?.name ?? ''} · notional`;
    showStory(present);
    showStack(present.picture);
    showOutput(present.output);
    showClauses(present);
    showSource(present);
    choose(chosenView);
  },
  complain(message) {
    byId('ending').textContent = message;
  },
};

for (const name of Object.keys(views)) byId(`${name}-tab`).addEventListener('click', () => choose(name));
window.addEventListener('resize', () => choose(chosenView));
choose(chosenView);
if (host === 'saved') send = replay(await unpack(byId('recording').textContent ?? ''), listener);
else send = follow(host === 'webview' ? editorBridge(listener) : askServer, listener);
