/** Proven enclosures of the solutions of linear differential equations, from one end to any point. */
export type { Behaviour } from "@asy/transform";
export { type Disc, discOf, type Enclosure } from "./ball/decimal.js";
export { type BoundOptions, type BoundResult, bound, boundsByOrder, type ErrorBound } from "./bound/bound.js";
export { type ExpandAtOptions, type ExpansionValues, expandAt } from "./bound/expand-at.js";
export type { Choices } from "./end/choices.js";
export type { Rule } from "./end/solutions.js";
export type { AsymptoticForm } from "./method/method.js";
export type { AccuracyOptions } from "./options/accuracy.js";
export type { Range, Values } from "./options/values.js";
export { type Solution, type SolveOptions, type SolveResult, solve } from "./solve/solve.js";
export type { SturmLiouville } from "./weyl/equation.js";
export { type WeylOptions, type WeylResult, type WeylSweep, type WeylValue, weyl, weylSweep } from "./weyl/weyl.js";
