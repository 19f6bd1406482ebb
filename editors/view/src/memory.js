// The memory view: environments on the left, the heap on the right, and arrows between them.
import { parentArrow, referenceArrow } from './arrows.js';
import { environmentBox, objectBox, objectKey } from './boxes.js';
import { byId, fill, reveal } from './dom.js';
import { nestEnvironments, placeObjects, stackEnvironments, treeBranches } from './layout.js';

const arrowLayer = byId('arrows');
const padding = 20;
const smallestScale = 0.72;

export class MemoryView {
  /** @type {Set<string>} */
  unfolded = new Set();
  /** @type {Map<number, number>} */
  tops = new Map();
  /** The width of the environments' column and of the whole. They only grow, so that boxes stay put. */
  widths = { column: 0, whole: 0, pane: 0 };
  /** @type {Sight | undefined} */
  sight;
  /** @type {Picture | undefined} */
  before;
  /** @type {{from: Box, link: Link, to: Box, element: Element}[]} */
  arrows = [];

  /** @param {Order} order */
  constructor(order) {
    this.order = order;
    for (const event of ['mouseover', 'focusin']) byId('memory').addEventListener(event, ({ target }) => this.trace(target));
    for (const event of ['mouseleave', 'focusout']) byId('memory').addEventListener(event, () => this.trace(null));
  }

  /** @param {Sight} sight */
  show(sight) {
    if (sight.picture !== this.sight?.picture) {
      this.before = this.sight && follows(sight, this.sight) ? this.sight.picture : undefined;
    }
    this.sight = sight;
    this.draw(sight.picture);
    const news = ['.environment .changed', '.object.changed', '.running'].map((selector) => byId('canvas').querySelector(selector));
    reveal(byId('memory'), news.find(Boolean));
  }

  /**
   * Makes the boxes that can be reached without unfolding anything more.
   * @param {Picture} picture
   */
  boxes(picture) {
    const objects = new Map(picture.objects.map((object) => [object.id, object]));
    const before = { objects: new Map(this.before?.objects.map((object) => [object.id, object])), environments: this.before?.environments ?? [] };
    const painter = {
      picture, objects, before, branches: treeBranches(objects), unfolded: this.unfolded, order: this.order,
      toggle: (/** @type {string} */ key) => {
        if (!this.unfolded.delete(key)) this.unfolded.add(key);
        this.draw(picture);
      },
    };
    /** @type {Map<string, () => Box>} */
    const makers = new Map();
    for (const environment of picture.environments) makers.set(environment.key, () => environmentBox(painter, environment));
    for (const object of picture.objects) makers.set(objectKey(object.id), () => objectBox(painter, object));
    /** @type {Map<string, Box>} */
    const made = new Map();
    const wanted = new Set(['0', ...picture.frames.map(({ env }) => env)]);
    for (const key of wanted) {
      const box = makers.get(key)?.();
      if (!box) continue;
      made.set(key, box);
      wanted.add(box.environment?.parent ?? key);
      for (const { to } of box.links) wanted.add(to);
    }
    return [...makers.keys()].flatMap((key) => made.get(key) ?? []);
  }

  /** @param {Picture} picture */
  draw(picture) {
    const [pane, canvas] = [byId('memory'), byId('canvas')];
    const { scrollLeft, scrollTop, offsetWidth } = pane;
    const focused = document.activeElement instanceof HTMLElement ? document.activeElement.dataset.focus : undefined;
    if (offsetWidth !== this.widths.pane) this.widths = { column: 0, whole: 0, pane: offsetWidth };
    const all = this.boxes(picture);
    const environments = nestEnvironments(all.filter(({ environment }) => environment));
    const objects = all.filter(({ object }) => object);
    const boxes = [...environments, ...objects];
    const narrow = offsetWidth < 600;
    const room = offsetWidth - 2 * padding - 12;
    canvas.style.setProperty('--widest', `${narrow ? 300 : 460}px`);
    fill(canvas, [...boxes.map(({ element }) => element), arrowLayer]);

    this.widths.column = Math.max(this.widths.column, narrow ? 160 : 200, ...environments.map(({ x, element }) => x + element.offsetWidth + 1));
    for (const { x, element } of environments) element.style.width = `${this.widths.column - x}px`;
    boxes.forEach(measure);
    stackEnvironments(environments);
    const left = this.widths.column + (narrow ? 48 : 80);
    placeObjects(objects, environments, { left, room: room / smallestScale - left - padding }, this.tops);
    for (const { x, y, element } of boxes) element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
    this.connect(boxes);

    const width = Math.max(...boxes.map((box) => box.x + box.width)) + padding;
    const height = Math.max(...boxes.map((box) => box.y + box.height)) + padding;
    this.widths.whole = Math.max(width, this.widths.whole > 1.5 * width ? 0 : this.widths.whole);
    const scale = Math.max(smallestScale, Math.min(1, Math.floor((20 * (room + padding)) / this.widths.whole) / 20));
    canvas.style.scale = String(scale);
    Object.assign(byId('extent').style, { width: `${width * scale}px`, height: `${height * scale}px` });
    pane.scrollTo(scrollLeft, scrollTop);
    if (focused) [...canvas.querySelectorAll('button')].find(({ dataset }) => dataset.focus === focused)?.focus({ preventScroll: true });
  }

  /** @param {Box[]} boxes */
  connect(boxes) {
    const byKey = new Map(boxes.map((box) => [box.key, box]));
    const parents = [];
    this.arrows = [];
    for (const from of boxes) {
      const parent = byKey.get(from.environment?.parent ?? '');
      if (parent) parents.push(parentArrow(from, parent));
      for (const link of from.links) {
        const to = byKey.get(link.to);
        if (!to) continue;
        const element = referenceArrow(from, link, to, boxes, this.arrows.length);
        Object.assign(element.dataset, { from: from.key, to: to.key });
        this.arrows.push({ from, link, to, element });
      }
    }
    fill(arrowLayer, [...parents, ...this.arrows.map(({ element }) => element)]);
  }

  /**
   * Brings out the arrow of the slot that is pointed at, or else all that lead to its box.
   * @param {EventTarget | null} target
   */
  trace(target) {
    const part = target instanceof Element ? target.closest('.slot, .closure, .box') : null;
    const own = this.arrows.filter(({ link }) => link.dot.closest('.slot, .closure') === part);
    const traced = own.length > 0 ? own : this.arrows.filter(({ to }) => to.element.contains(part));
    arrowLayer.classList.toggle('tracing', traced.length > 0);
    for (const { element, to } of this.arrows) {
      element.classList.toggle('traced', traced.some((arrow) => arrow.element === element));
      to.element.classList.toggle('traced', traced.some((arrow) => arrow.to === to));
    }
  }
}

/**
 * Whether one stop is the next after another. Beyond the numbered steps, the line that it came from must tell.
 * @param {Sight} later
 * @param {Sight} earlier
 */
function follows({ index, picture, chronicle }, earlier) {
  const nearby = 100;
  const distance = picture.at[0] - earlier.picture.at[0];
  if (earlier.index < chronicle.steps.length) return index === earlier.index + 1;
  return distance > 0 && distance < nearby && picture.from === earlier.picture.frames[0]?.line;
}

/** @param {Box} box */
function measure(box) {
  const { element } = box;
  [box.width, box.height] = [element.offsetWidth, element.offsetHeight];
  for (const link of box.links) {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = link.dot;
    link.offset = { x: element.clientLeft + offsetLeft + offsetWidth / 2, y: element.clientTop + offsetTop + offsetHeight / 2 };
  }
}
