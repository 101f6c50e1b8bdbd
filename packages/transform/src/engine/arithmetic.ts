/** Integers, rings and matrices. Like every entry point in this folder, it exists for @asy/bounds and changes with it. */
export { abs, bitBound, twos } from "../arithmetic/integers.js";
export { IntegerPolynomial, sumOfProducts } from "../arithmetic/kronecker.js";
export { characteristic, horner, type Matrix, mapMatrix, matrix, matrixProduct, vector } from "../arithmetic/matrix.js";
export { Ticks } from "../arithmetic/orders.js";
export { remembered } from "../arithmetic/remembered.js";
export { type CoefficientRing, mul, pow } from "../arithmetic/ring.js";
