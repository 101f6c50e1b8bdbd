/** The reduction to Z′ = ρ (D + R) Z, the expansions of its coefficients, and the transformations. Unstable. */

export { justAbove } from "../arithmetic/orders.js";
export type { Expander } from "../asymptotic/expander.js";
export { mapTerms, type Proviso, type Remainder, type Term } from "../asymptotic/remainder.js";
export {
  type Analysis,
  analyse,
  analyseAsWall,
  assumptionsOf,
  describeEnd,
  namedRootsOf,
  paperForm,
  withAssumptions,
} from "../expansion/analysis.js";
export { collapse } from "../expansion/collapse.js";
export { diagonalise } from "../expansion/diagonalise.js";
export { expandReduced, schemeFor } from "../expansion/expand.js";
export { exactSolutions, type FormalSolution, integrate } from "../expansion/formal.js";
export { byRecurrence } from "../expansion/recurrent.js";
export { seriesAt } from "../expansion/series.js";
export { withSymmetry } from "../expansion/symmetry.js";
export type { Scheme } from "../recurrences/stages.js";
export { bindExpression, bindForm, expanderFor, plainExpander, systemMatrix } from "../reduction/bind.js";
export {
  type Chart,
  chainRule,
  chartAt,
  type Derivatives,
  inTermsOf,
  isWall,
  localPower,
  slopeOf,
} from "../reduction/chart.js";
export { tidyExpression } from "../reduction/describe.js";
export { endAt, endText, readEnd, readSite } from "../reduction/end.js";
export { identityProver } from "../reduction/identity.js";
export { derivation, type Perturbation, perturbation, sigmaOf } from "../reduction/perturbation.js";
export { type Reduction, reduce, termsExpression } from "../reduction/reduce.js";
export {
  type Eigenbasis,
  eigenbasis,
  exactBasis,
  exactField,
  exactSystem,
  type Field,
  type System,
  systemOver,
} from "../reduction/system.js";
