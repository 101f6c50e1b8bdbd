/** Real and complex ball arithmetic of any precision, on BigInt. */
export { Ball, IndeterminateError } from "./ball.js";
export { type Enclosure, toEnclosure } from "./decimal.js";
export { exp, log, pi, sinCos } from "./exponential.js";
export { pow, sqrt } from "./power.js";
