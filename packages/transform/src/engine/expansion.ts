/** The reduction to Z′ = ρ (D + R) Z, the expansions of its coefficients, and the transformations. Unstable. */
export { justAbove } from "../asymptotic/orders.js";
export { mapTerms, type Proviso, type Remainder, type Term } from "../asymptotic/remainder.js";
export { collapse } from "../expansion/collapse.js";
export { diagonalise } from "../expansion/diagonalise.js";
export { expandReduced, schemeFor } from "../expansion/expand.js";
export { exactSolutions, type FormalSolution, integrate } from "../expansion/formal.js";
export { withSymmetry } from "../expansion/symmetry.js";
export type { Scheme } from "../recurrences/stages.js";
export { bindExpression, expanderFor, plainExpander } from "../reduction/bind.js";
export { describeReduction, tidyExpression } from "../reduction/describe.js";
export { identityProver } from "../reduction/identity.js";
export { derivation, type Perturbation, perturbation, sigmaOf } from "../reduction/perturbation.js";
export { type Reduction, reduce, termsExpression, withAssumptions } from "../reduction/reduce.js";
export { estimateRoots } from "../reduction/roots.js";
export { type Eigenbasis, eigenbasis, exactBasis, exactSystem, type System, systemOver } from "../reduction/system.js";
