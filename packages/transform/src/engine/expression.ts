/** Expression trees, their floating-point estimates, and the reading of options. Unstable. */

export { differentiate, elementary } from "../expression/calculus.js";
export { type ClearedRow, clearedRows, collected, rootExponent, timesEach } from "../expression/cleared.js";
export { criticalParts } from "../expression/critical.js";
export {
  ESTIMATES,
  type Estimate,
  estimate,
  estimateRoots,
  leastGap,
  minus,
  modulus,
  raised,
} from "../expression/estimate.js";
export * as tree from "../expression/tree.js";
export { pastLimit } from "../limits.js";
export { partsOf } from "../text/conditions.js";
export { readName } from "../text/names.js";
export { dimensionOf, expressionsOf, freeNames, readConstant } from "../text/problem.js";
export { readProblemWith } from "../text/read.js";
export { readOrder, readPositive } from "../text/settings.js";
