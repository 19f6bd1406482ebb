// The buttons, the timeline, the keys and the line of input.
import { byId, counted } from './dom.js';

const timeline = /** @type {HTMLInputElement} */ (byId('timeline'));
const sizeMenu = /** @type {HTMLSelectElement} */ (byId('size'));
const inputLine = /** @type {HTMLInputElement} */ (byId('line'));

export class Controls {
  /** @type {Sight | undefined} */
  sight;
  dragging = false;

  /**
   * @param {Order} order
   * @param {boolean} recorded whether the chronicle is all that there is
   */
  constructor(order, recorded) {
    this.recorded = recorded;
    sizeMenu.disabled = recorded;
    byId('start').addEventListener('click', () => order({ do: 'near', at: [0, 0] }));
    for (const motion of /** @type {const} */ (['back', 'forward', 'over', 'end'])) byId(motion).addEventListener('click', () => order({ do: motion }));
    sizeMenu.addEventListener('change', () => order({ do: 'size', text: sizeMenu.value }));
    timeline.addEventListener('input', () => order(this.seeking(timeline.valueAsNumber)));
    timeline.addEventListener('pointerdown', () => (this.dragging = true));
    for (const event of ['pointerup', 'pointercancel']) window.addEventListener(event, () => (this.dragging = false));
    byId('input').addEventListener('submit', (event) => {
      event.preventDefault();
      order({ do: 'input', text: `${inputLine.value}\n` });
      inputLine.value = '';
    });
    byId('no-more').addEventListener('click', () => order({ do: 'input', text: '' }));
    byId('theme').addEventListener('click', () => {
      const dark = getComputedStyle(byId('page')).getPropertyValue('--dark') === '1';
      document.body.dataset.theme = dark ? 'light' : 'dark';
    });
    document.addEventListener('keydown', pressButton);
  }

  /**
   * Whether the timeline counts steps of the chosen size. For a run longer than the chronicle it counts the machine's.
   * @param {Sight} sight
   */
  numbered({ chronicle }) {
    return this.recorded || !chronicle.full;
  }

  /**
   * @param {number} value on the timeline
   * @returns {Query}
   */
  seeking(value) {
    if (!this.sight || !this.numbered(this.sight)) return this.sight?.finished && value === this.sight.latest ? { do: 'end' } : { do: 'near', at: [value, 0] };
    const step = this.sight.chronicle.steps[value];
    return step ? { do: 'goto', at: step.at } : { do: 'end' };
  }

  /**
   * @param {Sight} sight
   * @param {Update['status']} status
   */
  show(sight, status) {
    const { chronicle, picture, index, finished, first, latest } = sight;
    const last = Math.max(chronicle.steps.length - (finished ? 0 : 1), 0);
    const numbered = this.numbered(sight);
    const [low, value, high] = numbered ? [0, Math.min(index, last), last] : [first, picture.ending ? latest : picture.at[0], latest];
    let position = `Step ${counted(value)} of ${counted(high)}${finished ? '' : '+'}`;
    if (!numbered) position = index < chronicle.steps.length ? `Step ${counted(index)} of ${counted(chronicle.steps.length)}+` : position.replace('Step', 'Clause');
    this.sight = sight;
    byId('position').textContent = position;
    byId('position').style.minWidth = `${position.length + counted(high).length - counted(value).length - 1}ch`; // or the timeline would shift under a drag
    Object.assign(timeline, { min: low, max: high, disabled: status === 'ended' }, this.dragging ? {} : { value });
    timeline.setAttribute('aria-valuetext', position);
    timeline.style.setProperty('--share', `${(100 * (timeline.valueAsNumber - low)) / (high - low || 1)}%`);
    sizeMenu.value = sight.size;
    const [atStart, atEnd] = [index === 0 && !picture.from, picture.ending !== undefined || (this.recorded && index === last)];
    for (const [id, idle] of Object.entries({ start: atStart, back: atStart, forward: atEnd, over: atEnd, end: atEnd })) {
      byId(id).setAttribute('aria-disabled', String(idle || status === 'ended'));
    }
    const wasReading = !byId('input').hidden;
    byId('input').hidden = status !== 'reading';
    if (status === 'reading') inputLine.focus();
    else if (wasReading) byId('forward').focus();
  }
}

/** @param {KeyboardEvent} event */
function pressButton(event) {
  const typing = event.target === inputLine && (inputLine.value !== '' || event.key.length === 1);
  if (typing || event.target === sizeMenu || event.ctrlKey || event.metaKey || event.altKey) return;
  /** @type {Record<string, string>} */
  const buttons = {
    ArrowLeft: 'back', ArrowRight: event.shiftKey ? 'over' : 'forward', Home: 'start', End: 'end',
    1: 'memory-tab', 2: 'flow-tab', 3: 'calls-tab', 4: 'diagram-tab',
  };
  const id = buttons[event.key];
  if (!id) return;
  event.preventDefault();
  byId(id).click();
}
