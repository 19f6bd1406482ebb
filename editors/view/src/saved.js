// A run that the page itself holds.
import { indexAt } from './moments.js';

/**
 * @param {string} packed JSON, in gzip, in base64
 * @returns {Promise<Recording>}
 */
export function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (char) => char.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

/**
 * What a query points at, as text that differs whenever that has changed.
 * @param {Picture} picture
 * @param {Query} query
 */
function contentsAt({ environments, objects }, query) {
  /** @param {number | undefined} id */
  const cells = (id) => {
    const object = objects.find((candidate) => candidate.id === id);
    return object && [object.size, object.slots.map((slot) => [slot.name, slot.ref ?? slot.text])];
  };
  if (query.name === undefined) return JSON.stringify(cells(query.object));
  const holder = environments.find(({ key }) => key === query.env) ?? objects.find(({ id }) => id === query.object);
  const slot = holder?.slots.find(({ name }) => name === query.name);
  return slot && slot.text !== '⊥' ? JSON.stringify([slot.ref ?? slot.text, cells(slot.ref)]) : undefined;
}

/**
 * @param {Recording} recording
 * @param {Listener} listener
 * @returns {Order}
 */
export function replay({ size, files, chronicle, boxes, shots }, listener) {
  const last = shots.length - 1;
  let now = 0;

  /**
   * @param {number} index
   * @returns {Picture}
   */
  function pictureAt(index) {
    const shot = /** @type {Recording['shots'][0]} */ (shots[index]);
    return {
      ...shot,
      environments: shot.environments.map((number) => /** @type {Environment} */ (boxes[number])),
      objects: shot.objects.map((number) => /** @type {HeapObject} */ (boxes[number])),
    };
  }

  /**
   * @param {number} index
   * @param {string} [notice]
   */
  function show(index, notice) {
    now = Math.max(0, Math.min(last, index));
    const output = shots.slice(0, now + 1).map((shot) => shot.printed ?? '').join('');
    const scene = { picture: pictureAt(now), output, size, first: 0, latest: shots[last]?.at[0] ?? 0, finished: !chronicle.full, notice };
    listener.update({ status: 'stopped', scene, files, chronicle });
  }

  /** @param {Query} query */
  function lastChange(query) {
    const present = contentsAt(pictureAt(now), query);
    const name = query.name ?? `@${query.object}`;
    for (let index = now; index > 0; index--) {
      if (contentsAt(pictureAt(index - 1), query) !== present) return show(index, `This step was the last to change ${name}.`);
    }
    return show(now, `${name} has not changed before this point.`);
  }

  /** @param {number} index */
  const depthAt = (index) => shots[index]?.frames[0]?.depth ?? 0;

  show(0);
  return (query) => {
    if (query.do === 'last') lastChange(query);
    else if (query.at) show(indexAt(chronicle, query.at));
    else if (query.do === 'over') show(shots.findIndex((_, index) => index === last || (index > now && depthAt(index) <= depthAt(now))));
    else show(query.do === 'end' ? last : now + (query.do === 'back' ? -1 : 1));
  };
}
