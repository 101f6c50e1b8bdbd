/** A free non-commutative algebra over the rationals, graded by order of magnitude. */
export { evaluate, type Ring } from "./evaluate.js";
export { expandInverse, type InverseExpansion } from "./inverse.js";
export { type ExponentSet, exponentSet, type Rational } from "./order.js";
export { Polynomial, type Term } from "./polynomial.js";
export { type Generator, generator, type Word } from "./word.js";
