// Where boxes go. The heap is a stack of clusters in order of age, each a spanning tree of references.
// Variables have no say in its shape, so a pointer that walks a list moves only its own arrow.

/** @typedef {{width: number, height: number, boxes: Box[]}} Block Boxes that are placed relative to one corner. */
/** @typedef {Map<Box, {link: Link, child: Box}[]>} Forest */

const gapAcross = 40;
const gapDown = 22;
const indent = 16;
const deepestIndent = 6;
/** How far below a box's top an arrow likes to arrive. */
const arrival = 14;
/** A cluster keeps its place unless it would rather be further away than this. */
const furthestDrift = 160;

/** The names of fields that point back, and so have no say in the layout. */
export const backward = /^_*(prev|pred|parent|back|up$|owner)/i;
const sideways = /^_*(left|right)/i;

/**
 * By type of the records that form trees, the fields that lead down.
 * @param {Map<number, HeapObject>} objects
 */
export function treeBranches(objects) {
  /** @type {Map<string, Set<string>>} */
  const fields = new Map();
  for (const { kind, type, slots, size } of objects.values()) {
    if (kind !== 'record' || size > 10) continue;
    const names = fields.get(type) ?? new Set();
    fields.set(type, names);
    const sided = slots.filter(({ name, ref, text }) => sideways.test(name) && (ref || !/^[-\d'"]/.test(text)));
    const recursive = slots.filter(({ name, ref }) => objects.get(ref ?? 0)?.type === type && !backward.test(name));
    for (const { name } of [...sided, ...recursive]) names.add(name);
  }
  return new Map([...fields].filter(([, names]) => names.size > 1).map(([type, names]) => [type, [...names]]));
}

/** @param {Box[]} boxes environments, in the order of nestEnvironments */
export function stackEnvironments(boxes) {
  let y = 0;
  for (const box of boxes) {
    box.y = y;
    y += box.height + gapDown - 4;
  }
}

/**
 * Sorts environments so that each is followed by its descendants, and indents them.
 * @param {Box[]} boxes
 * @param {Box} [parent]
 * @returns {Box[]}
 */
export function nestEnvironments(boxes, parent) {
  return boxes
    .filter(({ environment }) => environment?.parent === parent?.key)
    .flatMap((box) => {
      box.x = parent ? Math.min(parent.x + indent, deepestIndent * indent) : 0;
      return [box, ...nestEnvironments(boxes, box)];
    });
}

/**
 * Gives each object at most one owner, and returns those that have none.
 * @param {Box[]} boxes oldest first
 * @param {Forest} forest to fill
 */
function span(boxes, forest) {
  const byKey = new Map(boxes.map((box) => [box.key, box]));
  /** @param {Box} box */
  const onward = (box) => box.links.filter(({ name, to }) => !backward.test(name) && to !== box.key);
  const referenced = new Set(boxes.flatMap((box) => onward(box).map(({ to }) => to)));
  const roots = [];
  for (const root of [...boxes.filter(({ key }) => !referenced.has(key)), ...boxes]) {
    if (forest.has(root)) continue;
    roots.push(root);
    forest.set(root, []);
    const queue = [root];
    for (const box of queue) {
      for (const link of onward(box)) {
        const child = byKey.get(link.to);
        if (!child || forest.has(child)) continue;
        forest.set(child, []);
        forest.get(box)?.push({ link, child });
        queue.push(child);
      }
    }
  }
  return roots;
}

/**
 * @param {Block} block
 * @param {Block} part
 * @param {number} x
 * @param {number} y
 */
function put(block, part, x, y) {
  for (const box of part.boxes) {
    box.x += x;
    box.y += y;
    block.boxes.push(box);
  }
  block.width = Math.max(block.width, x + part.width);
  block.height = Math.max(block.height, y + part.height);
}

/** @returns {Block} */
const emptyBlock = () => ({ width: 0, height: 0, boxes: [] });

/**
 * @param {Box} box
 * @returns {Block}
 */
function alone(box) {
  box.x = box.y = 0;
  return { width: box.width, height: box.height, boxes: [box] };
}

class Arranger {
  /**
   * @param {Forest} forest
   * @param {number} room the width at which a row wraps
   */
  constructor(forest, room) {
    this.forest = forest;
    this.room = room;
  }

  /** @param {Box} box */
  owned(box) {
    return this.forest.get(box) ?? [];
  }

  /**
   * The next node, if the box is one of a linked list.
   * @param {Box} box
   */
  successor(box) {
    const alike = this.owned(box).filter(({ child }) => child.object?.type === box.object?.type);
    const chained = box.object?.kind === 'record' || (box.object?.kind === 'mapping' && alike[0]?.child.object?.size === box.object.size);
    return chained && alike.length === 1 && alike[0]?.link.heading === 'right' ? alike[0].child : undefined;
  }

  /**
   * @param {Box} box
   * @returns {Block}
   */
  block(box) {
    if (this.owned(box).some(({ link }) => link.heading === 'down')) return this.tree(box);
    return this.successor(box) ? this.row(box) : this.fan(box);
  }

  /**
   * A box with what it owns to its right, each beside its dot if there is room.
   * @param {Box} box
   */
  fan(box) {
    const block = alone(box);
    let y = 0;
    for (const { link, child } of this.owned(box)) {
      if (link.heading === 'down') continue;
      const part = this.block(child);
      y = Math.max(y, link.offset.y - Math.min(child.height - arrival, 3 * arrival));
      put(block, part, box.width + gapAcross + Math.min(3 * this.owned(box).length, 30), y);
      y += part.height + gapDown - 8;
    }
    return block;
  }

  /**
   * A linked list, with each node's other objects below it.
   * @param {Box} first
   */
  row(first) {
    const block = emptyBlock();
    let [x, y, count] = [0, 0, 0];
    for (let /** @type {Box | undefined} */ box = first; box; box = this.successor(box)) {
      const column = alone(box);
      for (const { child } of this.owned(box)) {
        if (child !== this.successor(box)) put(column, this.block(child), gapDown, column.height + gapDown + 8);
      }
      if (count >= 3 && x + column.width > this.room) [x, y, count] = [0, block.height + 2.5 * gapDown, 0];
      put(block, column, x, y);
      [x, count] = [x + column.width + gapAcross, count + 1];
    }
    return block;
  }

  /**
   * A node centred over its subtrees. An only child keeps to its own side.
   * @param {Box} box
   */
  tree(box) {
    const branches = this.owned(box).filter(({ link }) => link.heading === 'down');
    const below = emptyBlock();
    for (const { child } of branches) put(below, this.block(child), below.width && below.width + gapDown, 0);
    const centres = branches.map(({ child }) => child.x + child.width / 2);
    const lean = branches.length === 1 ? 2 * ((branches[0]?.link.offset.x ?? 0) - box.width / 2) : 0;
    const x = (Math.min(...centres) + Math.max(...centres) - box.width) / 2 - lean;
    const [block, top] = [emptyBlock(), this.fan(box)];
    put(block, top, Math.max(x, 0), 0);
    put(block, below, Math.max(-x, 0), top.height + gapDown + 12);
    return block;
  }
}

/**
 * Lays out the objects.
 * @param {Box[]} boxes oldest first
 * @param {Box[]} environments already placed
 * @param {{left: number, room: number}} area
 * @param {Map<number, number>} tops where each cluster was, by its oldest box; it is brought up to date
 */
export function placeObjects(boxes, environments, { left, room }, tops) {
  /** @type {Forest} */
  const forest = new Map();
  const arranger = new Arranger(forest, room);
  const clusters = span(boxes, forest).map((root) => {
    const block = arranger.block(root);
    return { block, age: Math.min(...block.boxes.map(({ object }) => object?.id ?? 0)) };
  });
  /** @type {{top: number, bottom: number}[]} */
  const taken = [];
  for (const { block, age } of clusters.sort((first, second) => first.age - second.age)) {
    /** @param {number} lowest */
    const firstFit = (lowest) => taken.reduce((y, { top, bottom }) => (y < bottom + gapDown && y + block.height + gapDown > top ? bottom + gapDown : y), lowest);
    const wanted = firstFit(Math.max(0, besideItsNames(block, environments)));
    const former = tops.get(age) ?? Infinity;
    const y = Math.abs(former - wanted) > furthestDrift ? wanted : firstFit(former);
    tops.set(age, y);
    put(emptyBlock(), block, left, y);
    taken.push({ top: y, bottom: y + block.height });
    taken.sort((first, second) => first.top - second.top);
  }
}

/**
 * The height at which a cluster is beside the environment that it keeps alive, or else the first name that leads into it.
 * @param {Block} block
 * @param {Box[]} environments
 */
function besideItsNames({ boxes }, environments) {
  const kept = boxes.length === 1 && environments.find(({ key, environment }) => key === boxes[0]?.object?.env && environment?.returned);
  if (kept) return kept.y;
  const byKey = new Map(boxes.map((box) => [box.key, box]));
  for (const { links, y } of environments) {
    for (const { to, offset } of links) {
      const box = byKey.get(to);
      if (box) return y + offset.y - box.y - Math.min(box.height - arrival, 3 * arrival);
    }
  }
  return 0;
}
