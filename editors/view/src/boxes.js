// Environments and objects as boxes, whose references are dots for arrows to start from.
import { button, classes, counted, make, titleOf } from './dom.js';
import { backward } from './layout.js';

/**
 * @typedef {object} Painter
 * @property {Picture} picture
 * @property {Map<number, HeapObject>} objects
 * @property {{objects: Map<number, HeapObject>, environments: Environment[]}} before what there was one step earlier, if that is known
 * @property {Map<string, string[]>} branches by type of a tree's nodes, the fields that lead down
 * @property {Set<string>} unfolded
 * @property {(key: string) => void} toggle
 * @property {Order} order
 */

/** @typedef {{painter: Painter, box: Box}} Sketch */

const foldedFirst = 10;
/** Fewer are shown of a long row of references, as each brings a box. */
const foldedReferences = 4;
const foldedLast = 2;
const foldedBindings = 30;

/** @param {number | undefined} id */
export const objectKey = (id) => `@${id}`;

/** @param {HeapObject} object a class */
const className = ({ text, type }) => (text ?? type).replace(/^<\w+ '(?:.*\.)?(.*)'>$/, '$1');

/**
 * @param {Sketch} sketch
 * @param {Omit<Link, 'dot' | 'offset'>} link
 */
function dotFor({ box }, link) {
  const dot = make('span', 'dot');
  box.links.push({ ...link, dot, offset: { x: 0, y: 0 } });
  return dot;
}

/** @param {Slot} slot */
function inlineValue({ name, text, ref, code, opaque }) {
  if (code) return make('span', 'value code', make('i', '', 'ƒ '), text.startsWith(`${name}(`) ? text.slice(name.length) : text);
  const kind = text === '⊥' ? 'unbound' : opaque || ref ? 'opaque' : /^b?['"]/.test(text) ? 'string' : /^-?\d/.test(text) ? 'number' : /^\w+$/.test(text) ? 'keyword' : '';
  return make('span', `value ${kind}`, text);
}

/** @param {HeapObject} object */
const extentOf = ({ kind, rows = 0, columns = 0, size }) => (kind === 'grid' ? `${rows}×${columns}` : size > foldedFirst + foldedLast && `${counted(size)} items`);

/**
 * A grid, or any value that is drawn in place. It is all one thing to click on.
 * @param {HeapObject} object
 * @param {HeapObject | undefined} earlier
 * @returns {HTMLElement}
 */
function table({ kind, slots, size, columns = 1 }, earlier) {
  const cells = slots.flatMap((slot) => {
    const old = earlier?.slots.find(({ name }) => name === slot.name);
    const cell = make('span', classes({ cell: true, changed: earlier && old?.text !== slot.text }), slot.value ? table(slot.value, old?.value) : inlineValue(slot));
    return kind === 'grid' ? [cell] : [make('span', 'cell name', slot.name), cell];
  });
  const element = make('span', `table ${kind}`, ...cells, slots.length < size && make('span', 'fold', `… ${counted(size - slots.length)} more`));
  element.style.gridTemplateColumns = `repeat(${kind === 'grid' ? slots.filter(({ at }) => at < columns).length : 2}, auto)`;
  return element;
}

/**
 * @param {Sketch} sketch
 * @param {Slot} slot
 */
function hasChanged({ painter, box: { environment, object } }, slot) {
  const changes = painter.picture.changes ?? [];
  if (environment) return changes.some(({ env, name }) => env === environment.key && name === slot.name);
  const earlier = object && painter.before.objects.get(object.id);
  if (!earlier) return changes.some((change) => change.object === object?.id && change.name === (slot.attribute ? slot.name : `[${slot.name}]`));
  const old = earlier.slots.find(object.kind === 'set' ? ({ text }) => text === slot.text : ({ name }) => name === slot.name);
  return old ? (old.ref ?? old.text) !== (slot.ref ?? slot.text) : slot.at >= earlier.size || earlier.slots.length === earlier.size;
}

/**
 * @param {Sketch} sketch
 * @param {Slot} slot
 * @param {Link['heading']} heading
 */
function slotButton(sketch, slot, heading = 'right') {
  const { painter, box } = sketch;
  const changed = hasChanged(sketch, slot);
  const target = slot.code ? undefined : painter.objects.get(slot.ref ?? 0);
  const methodsOnly = target?.kind === 'class' && target.slots.every(({ code }) => code);
  const back = heading === 'right' && slot.attribute && target?.type === box.object?.type && backward.test(slot.name);
  let value = inlineValue(slot);
  if (methodsOnly) value = make('span', 'value code', make('i', '', 'class'), className(target) !== slot.name && ` ${className(target)}`);
  else if (slot.value) value = table(slot.value, painter.before.environments.find(({ key }) => key === box.key)?.slots.find(({ name }) => name === slot.name)?.value);
  else if (target) value = make('span', 'value link', dotFor(sketch, { to: objectKey(slot.ref), name: slot.name, heading: back ? 'left' : heading, changed }));
  const nameless = !slot.attribute && box.object?.kind === 'set';
  const reading = `${slot.name} = ${slot.text === '⊥' ? '⊥ (no value yet)' : slot.text}${slot.ref ? ` @${slot.ref}` : ''}`;
  /** @type {Query} */
  const query = { do: 'last', env: box.environment?.key, object: box.object?.id, name: slot.name, position: slot.at };
  const methods = methodsOnly ? target.slots.map(({ text }) => `  ${text}`) : [];
  const name = !nameless && make('span', 'name', slot.name, slot.value && make('span', 'id', ` ${extentOf(slot.value) || slot.value.type}`));
  const element = button(classes({ slot: true, changed, back, compound: slot.value }), [reading, ...methods, 'Click to go to its last change'].join('\n'), () => painter.order(query), name, value);
  element.setAttribute('aria-label', reading + (changed ? ', just changed' : ''));
  element.dataset.focus = `${box.key} ${slot.name}`;
  return element;
}

/**
 * @param {Sketch} sketch
 * @param {boolean} foldable whether there is more to show, or to hide
 * @param {string} text
 */
function foldButton({ painter, box }, foldable, text) {
  if (!foldable) return make('span', 'fold', text);
  const element = button('fold', painter.unfolded.has(box.key) ? 'Show fewer' : 'Show more', () => painter.toggle(box.key), text);
  element.setAttribute('aria-expanded', String(painter.unfolded.has(box.key)));
  element.dataset.focus = `${box.key} …`;
  return element;
}

/**
 * The slots that are not folded away, with a button for each gap.
 * @param {Sketch} sketch
 * @param {Slot[]} slots
 * @param {number} end the position after the last that exists
 */
function foldedSlots(sketch, slots, end) {
  const { box, painter } = sketch;
  const unfolded = painter.unfolded.has(box.key);
  const bulky = end > foldedFirst + foldedLast && slots.every(({ ref, code }) => ref && !code);
  const first = box.environment ? foldedBindings : bulky ? foldedReferences : foldedFirst;
  /** @type {(slot: Slot, index: number) => boolean} */
  const alwaysShown = (slot, index) => index < first || slot.at >= end - foldedLast;
  const foldable = !slots.every(alwaysShown);
  const elements = [];
  let next = slots[0]?.at ?? 0;
  for (const slot of slots.filter((slot, index) => unfolded || alwaysShown(slot, index) || hasChanged(sketch, slot))) {
    if (slot.at > next) elements.push(foldButton(sketch, foldable && !unfolded, `… ${counted(slot.at - next)} more`));
    elements.push(slotButton(sketch, slot));
    next = slot.at + 1;
  }
  if (end > next) elements.push(foldButton(sketch, foldable && !unfolded, `… ${counted(end - next)} more`));
  if (foldable && unfolded) elements.push(foldButton(sketch, true, 'fold'));
  return elements;
}

/**
 * @param {Painter} painter
 * @param {string} key
 * @param {{environment: Environment} | {object: HeapObject}} subject
 * @returns {Sketch}
 */
function newSketch(painter, key, subject) {
  const element = make('div', 'box');
  element.setAttribute('role', 'group');
  element.dataset.key = key;
  return { painter, box: { key, element, links: [], x: 0, y: 0, width: 0, height: 0, ...subject } };
}

/**
 * @param {Painter} painter
 * @param {Environment} environment
 */
export function environmentBox(painter, environment) {
  const sketch = newSketch(painter, environment.key, { environment });
  const { frames, environments, objects, ending } = painter.picture;
  const frame = ending && !ending.failure ? undefined : frames.find(({ env }) => env === environment.key);
  const running = frame !== undefined && frame === frames[0];
  const suspended = environment.returned && objects.some(({ kind, env }) => kind === 'generator' && env === environment.key);
  const state = frame ? `${running ? '▶' : '▷'} line ${frame.line}` : suspended ? 'suspended' : environment.returned ? 'returned' : '';
  const parent = environments.find(({ key }) => key === environment.parent);
  const { element } = sketch.box;
  element.className = classes({ box: true, environment: true, running, returned: environment.returned });
  element.setAttribute('aria-label', titleOf(environment) + (parent ? `, whose parent is ${titleOf(parent)}` : ''));
  const head = make('div', 'head', make('b', '', environment.name), parent && make('span', 'id', `#${environment.key}`), make('span', 'state', state));
  head.title = element.getAttribute('aria-label') ?? '';
  element.append(head, make('div', 'rows', ...foldedSlots(sketch, environment.slots, environment.size), environment.size === 0 && make('span', 'fold', 'no names')));
  return sketch.box;
}

/**
 * @param {Sketch} sketch
 * @param {HeapObject} object
 */
function objectBody(sketch, object) {
  const { kind, slots, size, env, text } = object;
  const { painter } = sketch;
  if (kind === 'function' || kind === 'generator') {
    const target = painter.picture.environments.find(({ key }) => key === env);
    const dot = target && dotFor(sketch, { to: target.key, name: '', heading: 'left', changed: false });
    const closure = target ? make('div', 'closure', dot, `${kind === 'function' ? 'made in' : 'runs in'} ${titleOf(target)}`) : kind === 'generator' && make('div', 'closure', 'finished');
    return [make('div', 'caption', text), closure, size > 0 && make('div', 'rows', ...foldedSlots(sketch, slots, size))];
  }
  if (size === 0 && kind === 'record') return [text === `${object.type}()` ? make('span', 'fold', 'nothing to show') : make('div', 'caption', text)];
  if (size === 0) return [make('span', 'fold', 'empty')];
  if (kind === 'grid') return [table(object, painter.before.objects.get(object.id))];
  const branches = painter.branches.get(object.type);
  if (branches) {
    const down = slots.filter(({ name }) => branches.includes(name));
    const rest = slots.filter((slot) => !down.includes(slot)).map((slot) => slotButton(sketch, slot));
    return [make('div', 'rows', ...rest), make('div', 'branches', ...down.map((slot) => slotButton(sketch, slot, 'down')))];
  }
  const flat = (kind === 'sequence' || kind === 'set') && slots.every(({ ref, code, attribute }) => (!ref || code) && !attribute);
  return [make('div', flat ? 'cells' : classes({ rows: true, indexed: kind === 'sequence' }), ...foldedSlots(sketch, slots, size))];
}

/**
 * @param {Painter} painter
 * @param {HeapObject} object
 */
export function objectBox(painter, object) {
  const sketch = newSketch(painter, objectKey(object.id), { object });
  const { element, key } = sketch.box;
  const name = object.kind === 'class' ? `class ${className(object)}` : object.type;
  const extent = extentOf(object);
  const head = button('head', 'Click to go to its last change', () => painter.order({ do: 'last', object: object.id }), make('b', '', name), extent && make('span', 'id', extent), make('span', 'id last', key));
  head.dataset.focus = key;
  element.append(head, ...objectBody(sketch, object).flatMap((part) => part || []));
  const changed = painter.picture.changes?.some((change) => change.object === object.id);
  element.className = classes({ box: true, object: true, [`is-${object.kind}`]: true, changed });
  element.setAttribute('aria-label', `${name} ${key}${changed ? ', just changed' : ''}`);
  return sketch.box;
}
