/** Proven enclosures of the solutions of linear differential equations, from infinity inwards. */
export { type Disc, discOf, type Enclosure } from "./ball/decimal.js";
export { type BoundOptions, type BoundResult, bound, boundsByOrder, type ErrorBound } from "./bound/bound.js";
export { type ExpandAtOptions, type ExpansionValues, expandAt } from "./bound/expand-at.js";
export type { Range, Values } from "./options/values.js";
export type { AsymptoticForm, Behaviour } from "./solve/form.js";
export type { AccuracyOptions } from "./solve/refine.js";
export { type Choices, type Solution, type SolveOptions, type SolveResult, solve } from "./solve/solve.js";
export type { SturmLiouville } from "./weyl/equation.js";
export { type WeylOptions, type WeylResult, type WeylSweep, type WeylValue, weyl, weylSweep } from "./weyl/weyl.js";
