// Arrows: one curve where that meets no box, and otherwise the shortest way round them, with its corners smoothed.
import { shape } from './dom.js';

/** @typedef {Point & {out: Point, cost: number}} Port A point on a box's edge, and the direction away from the box. */

const headings = { right: { x: 1, y: 0 }, left: { x: -1, y: 0 }, down: { x: 0, y: 1 }, up: { x: 0, y: -1 } };
const headLength = 7;
const mostObstacles = 24;
/** What a detour pays to enter a box from the side, where it would cross the links of a row. */
const sideEntry = 90;

/** @type {(from: Point, direction: Point, length: number) => Point} */
const along = (from, direction, length) => ({ x: from.x + direction.x * length, y: from.y + direction.y * length });
/** @type {(from: Point, to: Point) => number} */
const distance = (from, to) => Math.hypot(to.x - from.x, to.y - from.y);
/** @type {(from: Point, to: Point) => Point} */
const directionOf = (from, to) => along({ x: 0, y: 0 }, { x: to.x - from.x, y: to.y - from.y }, 1 / (distance(from, to) || 1));
/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
/** @type {(rect: Rect, margin: number) => Rect} */
const grown = ({ x, y, width, height }, margin) => ({ x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin });
/** @param {Point} point */
const written = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/**
 * Whether a line passes within a margin of a rectangle.
 * @param {Point} from
 * @param {Point} to
 * @param {Rect} rect
 * @param {number} margin
 */
function crosses(from, to, rect, margin) {
  const [left, top, right, bottom] = [rect.x - margin, rect.y - margin, rect.x + rect.width + margin, rect.y + rect.height + margin];
  if (Math.max(from.x, to.x) <= left || Math.min(from.x, to.x) >= right || Math.max(from.y, to.y) <= top || Math.min(from.y, to.y) >= bottom) return false;
  /** @type {(x: number, y: number) => number} */
  const side = (x, y) => Math.sign((to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x));
  return Math.abs(side(left, top) + side(right, top) + side(left, bottom) + side(right, bottom)) < 4;
}

/**
 * @param {Box} target
 * @param {Point} from
 * @param {Link['heading']} heading
 * @returns {Port[]}
 */
function portsOf({ x, y, width, height, links, environment }, from, heading) {
  const leaving = links.find((link) => link.heading === 'left' && !link.name);
  const level = clamp(from.y, y + 13, y + (leaving ? leaving.offset.y - 22 : height - 13));
  const across = heading === 'down' ? x + width / 2 : clamp(from.x, x + Math.min(30, width / 2), x + width - 20);
  if (environment) return [{ x: x + width, y: y + 14, out: headings.right, cost: 0 }];
  return [
    { x, y: level, out: headings.left, cost: heading === 'down' ? 80 : 0 },
    { x: across, y, out: headings.up, cost: heading === 'down' ? 0 : 90 },
    { x: across, y: y + height, out: headings.down, cost: 90 },
    { x: x + width, y: heading === 'left' ? level : y + 13, out: headings.right, cost: heading === 'left' ? 0 : 100 },
  ];
}

/**
 * @param {Port} exit
 * @param {Port} port
 * @param {Rect[]} boxes
 * @param {Rect[]} ends the two boxes that the curve may touch
 */
function oneCurve(exit, port, boxes, ends) {
  const samples = 20;
  const end = along(port, port.out, headLength);
  /** @type {(from: Point, out: Point, to: Point) => Point} */
  const handle = (from, out, to) => {
    const ahead = (to.x - from.x) * out.x + (to.y - from.y) * out.y;
    return along(from, out, ahead > 0 ? Math.max(ahead * 0.55, Math.min(distance(from, to) / 3, ahead, 40)) : clamp(distance(from, to) / 3, 22, 44));
  };
  const [first, second] = [handle(exit, exit.out, end), handle(end, port.out, exit)];
  /** @type {Point} */
  let previous = exit;
  for (let sample = 1; sample <= samples; sample++) {
    const [t, u] = [sample / samples, 1 - sample / samples];
    /** @param {'x' | 'y'} axis */
    const blend = (axis) => u ** 3 * exit[axis] + 3 * u * u * t * first[axis] + 3 * u * t * t * second[axis] + t ** 3 * end[axis];
    const point = { x: blend('x'), y: blend('y') };
    if (boxes.some((box) => crosses(previous, point, box, !ends.includes(box) ? 4 : sample > 4 && sample < samples - 3 ? 2 : -1))) return undefined;
    previous = point;
  }
  return `C${written(first)} ${written(second)} ${written(end)}`;
}

/**
 * Dijkstra's search, over the corners of some obstacles.
 * @param {Point} start
 * @param {Port[]} ports
 * @param {Rect[]} obstacles
 * @param {number} margin
 */
function shortestWay(start, ports, obstacles, margin) {
  /** @typedef {{point: Point, length: number, port?: Port, previous?: Waypoint}} Waypoint */
  const corners = obstacles.map((box) => grown(box, margin)).flatMap(({ x, y, width, height }) => [{ x, y }, { x: x + width, y }, { x, y: y + height }, { x: x + width, y: y + height }]);
  /** @type {Set<Waypoint>} */
  const open = new Set([
    { point: start, length: 0 },
    ...corners.map((point) => ({ point, length: Infinity })),
    ...ports.map((port) => ({ point: along(port, port.out, headLength + margin), length: Infinity, port })),
  ]);
  while (open.size > 0) {
    const nearest = [...open].reduce((best, candidate) => (candidate.length < best.length ? candidate : best));
    if (nearest.length === Infinity) break;
    if (nearest.port) {
      const points = [];
      for (let /** @type {Waypoint | undefined} */ step = nearest; step; step = step.previous) points.unshift(step.point);
      return { points, port: nearest.port };
    }
    open.delete(nearest);
    for (const next of open) {
      const length = nearest.length + distance(nearest.point, next.point) + 12 + (next.port?.out.x ? sideEntry : 0);
      if (length < next.length && !obstacles.some((box) => crosses(nearest.point, next.point, box, 5))) Object.assign(next, { length, previous: nearest });
    }
  }
  return undefined;
}

/**
 * Takes in obstacles only as they get in the way, which keeps the search small.
 * @param {Port} exit
 * @param {Port[]} ports
 * @param {Rect[]} boxes
 * @param {Rect[]} ends
 * @param {number} margin
 */
function wayAround(exit, ports, boxes, ends, margin) {
  const obstacles = [...ends];
  for (let best; ; ) {
    const way = shortestWay(along(exit, exit.out, margin + 3), ports, obstacles, margin);
    if (!way) return best;
    best = way;
    const met = boxes.filter((box) => !obstacles.includes(box) && way.points.some((point, index) => crosses(way.points[index - 1] ?? point, point, box, 5)));
    if (met.length === 0 || obstacles.length > mostObstacles) return best;
    obstacles.push(...met.slice(0, mostObstacles));
  }
}

/** @param {Point[]} points */
function smoothed(points) {
  const deepestCut = 15;
  const turns = points.slice(1).map((corner, index) => {
    const [before, after] = [points[index] ?? corner, points[index + 2]];
    if (!after) return `L${written(corner)}`;
    const [back, on] = [directionOf(corner, before), directionOf(corner, after)];
    const radius = (2 * deepestCut) / Math.max(Math.hypot(back.x + on.x, back.y + on.y), 0.3);
    const from = along(corner, back, Math.min(radius, distance(corner, before) / (index === 0 ? 1 : 2)));
    const to = along(corner, on, Math.min(radius, distance(corner, after) / (index + 3 === points.length ? 1 : 2)));
    return `L${written(from)}Q${written(corner)} ${written(to)}`;
  });
  return turns.join('');
}

/**
 * A line with a head at its end.
 * @param {string} className
 * @param {string} path up to the head's base
 * @param {Point} tip
 * @param {Point} out the direction from the tip back to the base
 */
export function arrow(className, path, tip, out) {
  const base = along(tip, out, headLength + 1);
  const wing = { x: out.y, y: out.x };
  const head = `M${written(tip)}L${written(along(base, wing, 3.8))}L${written(along(base, wing, -3.8))}Z`;
  return shape('g', { class: `arrow ${className}` }, shape('path', { class: 'shaft', d: path }), shape('path', { class: 'tip', d: head }));
}

/**
 * @param {Box} source
 * @param {Link} link
 * @param {Box} target
 * @param {Box[]} boxes
 * @param {number} lane keeps arrows that round the same corner apart
 */
export function referenceArrow(source, link, target, boxes, lane) {
  const dot = { x: source.x + link.offset.x, y: source.y + link.offset.y };
  const edge = { right: { x: source.x + source.width }, left: { x: source.x }, down: { y: source.y + source.height } }[link.heading];
  const exit = { ...dot, ...edge, out: headings[link.heading], cost: 0 };
  const ports = portsOf(target, exit, link.heading).sort((first, second) => first.cost + distance(exit, first) - second.cost - distance(exit, second));
  const className = `${target.environment ? 'closes' : ''} ${link.changed ? 'changed' : ''}`;
  const start = `M${written(dot)}L${written(exit)}`;
  for (const port of ports) {
    const curve = oneCurve(exit, port, boxes, [source, target]);
    if (curve) return arrow(className, start + curve, port, port.out);
  }
  const { points, port } = wayAround(exit, ports, boxes, [source, target], 8 + 2 * (lane % 3)) ?? { points: [], port: /** @type {Port} */ (ports[0]) };
  return arrow(className, start + smoothed([exit, ...points, along(port, port.out, headLength)]), port, port.out);
}

/**
 * @param {Box} child an environment
 * @param {Box} parent
 */
export function parentArrow(child, parent) {
  const tip = { x: Math.min(parent.x + 8, child.x - 8), y: parent.y + parent.height };
  return arrow('parent', `M${child.x} ${child.y + 14}q${tip.x - child.x} 0 ${tip.x - child.x} -8V${tip.y + headLength}`, tip, headings.down);
}
