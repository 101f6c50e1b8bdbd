/** Formal solutions at any end, and series that carry no bound. Unstable. */
export {
  coefficientAt,
  lesser,
  lowered,
  mapTruncated,
  seriesDot,
  seriesQuotient,
  seriesRing,
  type Truncated,
  tailFrom,
  valuation,
} from "../arithmetic/truncated.js";
export { FormalBasis, type FormalMember } from "../formal/basis.js";
export { monomialCoefficient } from "../formal/echelon.js";
export type { LogSeries } from "../formal/frobenius.js";
export { behaviourOfSize, exponentTerms, smallerCounts } from "../formal/size.js";
