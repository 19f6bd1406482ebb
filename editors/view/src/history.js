// The two views of the run so far: the call tree and the execution diagram.
import { button, byId, classes, counted, fill, make, remark, reveal, titleOf } from './dom.js';
import { beyondChronicle, compareMoments, indexAt } from './moments.js';

/** A call tree with more leaves than this is drawn as an outline. */
const widestTree = 16;
const mostScopes = 150;
const deepestNesting = 40;
const mostValues = 24;

/**
 * The latest environments that have begun, with the ancestors that hold their tree together, by their parent in it.
 * @param {Sight} sight
 * @param {Scope[]} scopes
 * @param {(scope: Scope) => string | undefined} above
 */
function familyOf(sight, scopes, above) {
  const begun = scopes.filter(({ began }) => began <= sight.picture.at[0] - (sight.picture.at[1] < -1 ? 1 : 0));
  const byKey = new Map(begun.map((scope) => [scope.key, scope]));
  const kept = new Set(begun.slice(-mostScopes));
  for (const scope of kept) {
    if (kept.size < 2 * mostScopes) kept.add(byKey.get(above(scope) ?? '') ?? scope);
  }
  const children = Map.groupBy(begun.filter((scope) => kept.has(scope)), (scope) => (kept.has(byKey.get(above(scope) ?? '') ?? scope) && byKey.get(above(scope) ?? '')?.key) || '');
  const omitted = begun.length - kept.size;
  const remarks = [beyondChronicle(sight), omitted > 0 ? `${counted(omitted)} earlier ones are left out.` : ''].filter(Boolean).map(remark);
  return { children, byKey, remarks, leaves: [...kept].filter(({ key }) => !children.has(key)).length };
}

/**
 * Nested lists. Beyond a depth the descendants follow in one list, as a browser cannot nest without end.
 * @param {Map<string, Scope[]>} children
 * @param {(scope: Scope) => HTMLElement} draw
 * @returns {HTMLElement | undefined}
 */
function nestedLists(children, draw, key = '', depth = 0) {
  /** @type {(key: string) => Scope[]} */
  const descendants = (parent) => (children.get(parent) ?? []).flatMap((scope) => [scope, ...descendants(scope.key)]);
  if (!children.has(key)) return undefined;
  if (depth === deepestNesting) return make('ul', '', ...descendants(key).map((scope) => make('li', '', draw(scope))));
  return make('ul', '', ...(children.get(key) ?? []).map((scope) => make('li', '', draw(scope), nestedLists(children, draw, scope.key, depth + 1))));
}

/**
 * @param {Sight} sight
 * @param {Order} order
 */
export function showCalls(sight, order) {
  const [pane, { chronicle, picture }] = [byId('calls'), sight];
  const { children, byKey, remarks, leaves } = familyOf(sight, chronicle.scopes.filter(({ call }) => call), ({ caller }) => caller);
  const stack = new Set(picture.frames.flatMap(({ env }) => byKey.get(env.split('.')[0] ?? '') ?? []));
  const [top] = stack;
  for (const { caller } of stack) stack.add(byKey.get(caller ?? '') ?? /** @type {Scope} */ (top));
  const tree = nestedLists(children, (scope) => {
    const returned = scope.ended !== undefined && scope.ended <= picture.at[0] && !stack.has(scope);
    const outcome = scope === top ? '▶ running' : stack.has(scope) ? '▷ waiting' : returned ? `→ ${scope.result}` : 'no return';
    /** @type {Query} */
    const query = { do: 'goto', at: chronicle.steps[indexAt(chronicle, [scope.began, 0])]?.at ?? [scope.began, 0] };
    const className = classes({ call: true, running: scope === top, waiting: stack.has(scope), returned });
    return button(className, `${titleOf(scope)}\nClick to go to where it began`, () => order(query), make('b', '', scope.call), make('span', 'outcome', outcome));
  });
  const drawing = make('div', leaves > widestTree || children.size > deepestNesting ? 'outline' : 'tree', tree);
  fill(pane, [...remarks, tree ? drawing : remark('No function has been called yet.')]);
  if (drawing.offsetWidth > 1.4 * pane.clientWidth) drawing.className = 'outline';
  else if (drawing.offsetWidth > pane.clientWidth) drawing.style.zoom = String(pane.clientWidth / (drawing.offsetWidth + 20));
  reveal(pane, pane.querySelector('.running'), true);
}

/**
 * Blocks that follow each other in one call share a key. This gives one that tells them apart, at a step of the machine.
 * @param {Chronicle} chronicle
 * @returns {(key: string, step: number) => string}
 */
function distinctKeys({ scopes }) {
  const byKey = Map.groupBy(scopes, ({ key }) => key);
  return (key, step) => {
    const turn = byKey.get(key)?.findLastIndex(({ began }) => began <= step) ?? 0;
    return turn > 0 ? `${key} (${turn + 1})` : key;
  };
}

/**
 * Every value that each name has had, by environment.
 * @param {Sight} sight
 * @param {ReturnType<distinctKeys>} distinct
 */
function bindingsSoFar({ chronicle, picture, index }, distinct) {
  const steps = chronicle.steps.slice(0, index + 1).filter(({ at }, number) => number < index || compareMoments(at, picture.at) === 0);
  if (steps.length === index && !(chronicle.full && index === chronicle.steps.length)) steps.push(picture);
  /** @type {Map<string, Map<string, {text: string, number: number, at: Moment}[]>>} */
  const environments = new Map();
  steps.forEach(({ at, changes = [] }, number) => {
    for (const { env, name = '', text = '' } of changes) {
      if (env === undefined) continue;
      const key = distinct(env, at[0] - 1);
      const names = environments.get(key) ?? new Map();
      environments.set(key, names);
      if (!names.has(name)) names.set(name, []);
      names.get(name).push({ text, number, at });
    }
  });
  return environments;
}

/**
 * @param {Sight} sight
 * @param {Order} order
 */
export function showDiagram(sight, order) {
  const distinct = distinctKeys(sight.chronicle);
  const [pane, bindings] = [byId('diagram'), bindingsSoFar(sight, distinct)];
  const scopes = sight.chronicle.scopes.map((scope) => ({ ...scope, key: distinct(scope.key, scope.began), parent: scope.parent && distinct(scope.parent, scope.began) }));
  const { children, remarks } = familyOf(sight, scopes, ({ parent }) => parent);
  const tree = nestedLists(children, (scope) => {
    const rows = [...(bindings.get(scope.key) ?? [])].flatMap(([name, values]) => {
      const shown = values.slice(-mostValues).map((value) => {
        const text = make(value === values.at(-1) ? 'span' : 's', '', value.text.replace(/^<function (?:\S*\.)?([^(]*)\(.*?( @\d+)?$/, 'ƒ $1$2'));
        return button(classes({ past: true, changed: value.number === sight.index }), `Bound by step ${value.number}\nClick to go there`, () => order({ do: 'goto', at: value.at }), make('small', '', String(value.number)), text);
      });
      return [make('span', 'name', name), make('span', 'values', values.length > mostValues && make('span', 'fold', `${counted(values.length - mostValues)} earlier …`), ...shown)];
    });
    const running = !sight.picture.ending && scope.key === distinct(sight.picture.frames[0]?.env ?? '', sight.picture.at[0]);
    const head = make('div', 'head', make('b', '', titleOf(scope)), running && make('span', 'state', '▶'));
    return make('div', classes({ box: true, environment: true, running }), head, rows.length > 0 && make('div', 'ledger', ...rows));
  });
  fill(pane, [...remarks, make('p', 'remark past-key', make('small', '', '3'), 'is the step that made a binding; ', make('s', '', 'struck out'), ' once replaced.'), make('div', 'outline', tree)]);
  reveal(pane, pane.querySelector('.changed') ?? pane.querySelector('.running'));
}
