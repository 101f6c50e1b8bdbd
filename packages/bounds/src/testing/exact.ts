/** Exact complex rationals, as the judge of balls and polynomials. */
export * from "../../../transform/src/testing/exact.js";
