/**
 * The exact machinery, for packages that compute numbers with it. It is how @asy/bounds is built, and it changes together
 * with that package: it is not covered by the promise of stability that the other entry points make.
 */
export { type Algebra, varies, type Wave } from "./algebra/algebra.js";
export { isReal, realPart } from "./algebra/atoms.js";
export type { Atom, Exact, Monomial, Sum } from "./algebra/monomial.js";
export { hasZeroMean } from "./algebra/periodic.js";
export { imaginaryUnit } from "./algebra/radicals.js";
export { SumRing } from "./algebra/sum-ring.js";
export { isSymbolic, toExpression } from "./algebra/to-expression.js";
export { abs, bitBound, integerRoot, twos } from "./arithmetic/integers.js";
export { IntegerPolynomial, type IntegerProduct, sumOfProducts } from "./arithmetic/kronecker.js";
export { characteristic, horner, type Matrix, mapMatrix, matrix, matrixProduct, vector } from "./arithmetic/matrix.js";
export type { RationalPolynomial } from "./arithmetic/rational-polynomial.js";
export { remembered } from "./arithmetic/remembered.js";
export { type CoefficientRing, mul, type Product, pow } from "./arithmetic/ring.js";
export { justAbove } from "./asymptotic/orders.js";
export { mapTerms, type Proviso, type Remainder, type Term } from "./asymptotic/remainder.js";
export { collapse } from "./expansion/collapse.js";
export { diagonalise } from "./expansion/diagonalise.js";
export { expandReduced, schemeFor } from "./expansion/expand.js";
export { exactSolutions, integrate } from "./expansion/formal.js";
export { withSymmetry } from "./expansion/symmetry.js";
export { differentiate, elementary } from "./expression/calculus.js";
export { ESTIMATES, type Estimate, estimate, modulus } from "./expression/estimate.js";
export * as tree from "./expression/tree.js";
export { pastLimit } from "./limits.js";
export type { Scheme } from "./recurrences/stages.js";
export { bindExpression } from "./reduction/bind.js";
export { assumptionsOf, describeReduction } from "./reduction/describe.js";
export { derivation, type Perturbation, perturbation, sigmaOf } from "./reduction/perturbation.js";
export { type Reduction, reduce, termsExpression } from "./reduction/reduce.js";
export { estimateRoots } from "./reduction/roots.js";
export { type Eigenbasis, eigenbasis, exactSystem, type System, systemOver } from "./reduction/system.js";
export { type Checkpoint, checkpoints } from "./task.js";
export { expressionsOf, readConstant, readName } from "./text/problem.js";
export { readOrder } from "./text/settings.js";
