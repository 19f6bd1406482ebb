// The control flow graph, in the order of the source. Jumps arc on the left, calls and returns on the right.
import { arrow } from './arrows.js';
import { byId, classes, fill, make, remark, reveal, shape } from './dom.js';
import { colouredLine, fileOf } from './source.js';

const nodeHeight = 26;
const nodePitch = 46;
const laneWidth = 11;
const mostLanes = 16;
const mostNodes = 300;

/** @typedef {Edge & {low: number, high: number, lane: number, taken: boolean}} Arc Low and high are rows. */

/**
 * Puts arcs that overlap in different lanes, short ones nearest, and returns how many lanes there are.
 * @param {Arc[]} arcs
 */
function assignLanes(arcs) {
  /** @type {Arc[][]} */
  const lanes = [];
  for (const arc of arcs.toSorted((first, second) => first.high - first.low - (second.high - second.low))) {
    const free = lanes.findIndex((lane) => lane.every(({ low, high }) => high < arc.low || low > arc.high));
    arc.lane = free < 0 ? lanes.push([]) - 1 : free;
    lanes[arc.lane]?.push(arc);
  }
  return Math.min(lanes.length, mostLanes);
}

/** @param {Arc} arc */
const arcClass = ({ kind, taken }) => classes({ [`is-${kind}`]: true, changed: taken });

/**
 * @param {Arc} arc
 * @param {number} x of the nodes' edge
 * @param {number} side -1 for the left, 1 for the right
 */
function sideArc(arc, x, side) {
  const downward = arc.to > arc.from;
  const [fromRow, toRow] = downward ? [arc.low, arc.high] : [arc.high, arc.low];
  const [from, to] = [fromRow * nodePitch + nodeHeight - 7, toRow * nodePitch + 8];
  const far = x + side * (38 + (arc.lane % mostLanes) * laneWidth);
  const bend = Math.sign(to - from) * Math.min(12, Math.abs(to - from) / 2);
  const path = `M${x} ${from}H${far - side * 12}Q${far} ${from} ${far} ${from + bend}V${to - bend}Q${far} ${to} ${far - side * 12} ${to}H${x + side * 7}`;
  const label = arc.kind !== 'next' && shape('text', { x: x + side * 4, y: from + 12, 'text-anchor': side < 0 ? 'end' : 'start', class: arcClass(arc) }, arc.kind);
  return [arrow(arcClass(arc), path, { x, y: to }, { x: side, y: 0 }), label];
}

/**
 * @param {Arc} arc
 * @param {number} x
 */
function straightArc(arc, x) {
  const [from, to] = [arc.low * nodePitch + nodeHeight, arc.high * nodePitch];
  const label = arc.kind !== 'next' && shape('text', { x: x + 9, y: from + 14, class: arcClass(arc) }, arc.kind);
  return [arrow(arcClass(arc), `M${x} ${from}V${to - 7}`, { x, y: to }, { x: 0, y: -1 }), label];
}

/** @param {Sight} sight */
export function showFlow(sight) {
  const [pane, file, { picture }] = [byId('flow'), fileOf(sight), sight];
  const all = file?.graph.lines;
  if (!file || !all) return fill(pane, [remark(`No control flow graph: ${file?.graph.problem ?? 'there is no code'}.`)]);
  const end = all.at(-1);
  /** @param {number | undefined} line */
  const statementAt = (line = 0) => all.findLast((start) => start <= line);
  const here = picture.ending ? end : statementAt(picture.frames[0]?.line);
  const from = statementAt(picture.ending?.failure ? picture.frames[0]?.line : picture.from);
  const first = Math.max(0, Math.floor((3 * all.indexOf(here ?? 0)) / mostNodes - 1) * (mostNodes / 3));
  const lines = all.slice(first, first + mostNodes);
  const arcs = (file.graph.edges ?? []).flatMap((edge) => {
    const rows = [lines.indexOf(edge.from), lines.indexOf(edge.to)];
    const taken = edge.from === from && edge.to === here && (edge.kind === 'err') === Boolean(picture.ending?.failure) && (from !== here || sight.size === 'line');
    return rows.includes(-1) || (edge.kind === 'err' && !taken) ? [] : [{ ...edge, low: Math.min(...rows), high: Math.max(...rows), lane: 0, taken }];
  }).sort((first, second) => Number(first.taken) - Number(second.taken));
  const far = arcs.filter(({ kind }) => kind === 'call' || kind === 'ret');
  const straight = arcs.filter((arc) => !far.includes(arc) && arc.to > arc.from && arc.high === arc.low + 1);
  const jumps = arcs.filter((arc) => !far.includes(arc) && !straight.includes(arc));
  const [left, right] = [30 + laneWidth * assignLanes(jumps), 30 + laneWidth * assignLanes(far)];
  const width = Math.max(200, Math.min(420, pane.offsetWidth - left - right - 48));
  const nodes = lines.map((line) => {
    const text = line === end ? [make('i', '', 'end')] : colouredLine(file, line);
    return make('div', classes({ row: true, next: line === here, done: line === from && line !== here }), make('span', 'gutter', String(line)), make('span', 'text', ...text));
  });
  const drawn = [...straight.map((arc) => straightArc(arc, left + 70)), ...jumps.map((arc) => sideArc(arc, left, -1)), ...far.map((arc) => sideArc(arc, left + width, 1))];
  const graph = make('div', 'graph', ...nodes, shape('svg', { 'aria-hidden': 'true' }, ...drawn.flat()));
  Object.assign(graph.style, { width: `${width}px`, paddingLeft: `${left}px`, paddingRight: `${right}px` });
  const taken = arcs.find((arc) => arc.taken);
  graph.setAttribute('role', 'group');
  graph.setAttribute('aria-label', taken ? `Just taken: ${taken.kind}, from line ${taken.from} to line ${taken.to}` : 'Control flow graph');
  fill(pane, [lines.length < all.length && remark(`Only lines ${lines[0]} to ${lines.at(-1)} are drawn.`), graph]);
  return reveal(pane, graph.querySelector('.next'));
}
