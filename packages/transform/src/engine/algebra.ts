/** The exact ring of constants and periodic functions, and enclosures of its elements. Unstable. */
export { type Algebra, varies, type Wave } from "../algebra/algebra.js";
export { isReal, realPart } from "../algebra/atoms.js";
export type { Atom, Exact, Monomial } from "../algebra/monomial.js";
export { hasZeroMean } from "../algebra/periodic.js";
export { imaginaryUnit } from "../algebra/radicals.js";
export { SumRing } from "../algebra/sum-ring.js";
export { toExpression } from "../algebra/to-expression.js";
export { constantValues } from "../period/constants.js";
export { cover, periodicBases } from "../period/cover.js";
export { lifting, type Periodic, type Terms } from "../period/lifting.js";
export { Phase, pointSource } from "../period/phase.js";
export { maximum } from "../period/search.js";
