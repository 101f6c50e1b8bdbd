/** Real and complex ball arithmetic of any precision, on BigInt. */
export { Ball, exp, IndeterminateError, log, pi, pow, sinCos, sqrt } from "@asy/transform/engine/ball";
export { type Disc, type Enclosure, toEnclosure } from "./decimal.js";
