/** Balls, and polynomials with an error bound. Unstable: `@asy/bounds/ball` is the stable way to balls. */
export { attempt, Ball, IndeterminateError } from "../ball/ball.js";
export { decimalDigits, discText } from "../ball/digits.js";
export { chosenPoint, chosenPower, log2, toEstimate } from "../ball/estimate.js";
export { closeValue, evaluate, valuePassing } from "../ball/evaluate.js";
export { avoidsCut, exp, log, pi, sinCos } from "../ball/exponential.js";
export { simpleFraction, simpleGaussian } from "../ball/guess.js";
export { shiftNearest, shiftUp } from "../ball/integers.js";
export { namedNumber } from "../ball/named.js";
export { BallPolynomial, polynomialRing } from "../ball/polynomial.js";
export { inversePowers, pow, sqrt } from "../ball/power.js";
export { fromFraction, greatest, integer, LOW, plus, span, times } from "../ball/real.js";
export { ballRing } from "../ball/ring.js";
export { isolateRoots, overlap } from "../ball/roots.js";
export { wholePower } from "../ball/whole-power.js";
