/**
 * @param {Moment} first
 * @param {Moment} second
 */
export const compareMoments = (first, second) => first[0] - second[0] || first[1] - second[1];

/**
 * The first of a chronicle's steps that is not before a moment, or else their number.
 * @param {Chronicle} chronicle
 * @param {Moment} at
 */
export function indexAt({ steps }, at) {
  const index = steps.findIndex((step) => compareMoments(step.at, at) >= 0);
  return index < 0 ? steps.length : index;
}

/**
 * Says so if the present lies beyond what the chronicle holds.
 * @param {Sight} sight
 */
export const beyondChronicle = ({ chronicle, index }) =>
  chronicle.full && index >= chronicle.steps.length ? `This covers only the first ${chronicle.steps.length.toLocaleString('en')} steps of the run.` : '';
