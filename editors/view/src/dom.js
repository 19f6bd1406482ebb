// Every node of the page is made here, from text: nothing is ever parsed as markup.

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Child[]} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  fill(element, children);
  return element;
}

/**
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, children) {
  const fragment = document.createDocumentFragment();
  for (const child of children) {
    if (child) fragment.append(child);
  }
  element.replaceChildren(fragment);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  fill(element, children);
  return element;
}

/**
 * @param {string} className
 * @param {string} title
 * @param {() => void} action
 * @param {Child[]} children
 */
export function button(className, title, action, ...children) {
  const element = make('button', className, ...children);
  element.title = title;
  element.addEventListener('click', action);
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no ${id}`);
  return element;
}

/**
 * Joins the names whose conditions hold.
 * @param {Record<string, unknown>} conditions
 */
export const classes = (conditions) => Object.keys(conditions).filter((name) => conditions[name]).join(' ');

/** @param {number} number */
export const counted = (number) => number.toLocaleString('en');

/**
 * Scrolls a pane, and no other, just enough to show an element.
 * @param {HTMLElement} pane
 * @param {Element | null | undefined} element
 * @param {boolean} sideways
 */
export function reveal(pane, element, sideways = false) {
  if (!element) return;
  const outer = pane.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  /** @type {(before: number, after: number, margin: number) => number} */
  const shift = (before, after, margin) => (before < 0 ? before - margin : after > 0 ? Math.min(after + margin, before) : 0);
  pane.scrollTop += shift(inner.top - outer.top, inner.bottom - outer.top - pane.clientHeight, Math.min(48, pane.clientHeight / 4));
  if (sideways) pane.scrollLeft += shift(inner.left - outer.left, inner.right - outer.left - pane.clientWidth, 48);
}

/** @param {string} text */
export const remark = (text) => make('p', 'remark', text);

/**
 * An environment's name, and its number unless it is global.
 * @param {{key: string, name: string, parent?: string}} environment
 */
export const titleOf = ({ key, name, parent }) => (parent === undefined ? name : `${name} #${key}`);
