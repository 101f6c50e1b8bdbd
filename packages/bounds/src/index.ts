/** Proven enclosures of the solutions of linear differential equations, from one end to any point. */
export type { Behaviour } from "@asy/transform";
export { type Disc, discOf, type Enclosure } from "./ball/decimal.js";
export { type BoundOptions, type BoundResult, bound, boundsByOrder, type ErrorBound } from "./bound/bound.js";
export { type ExpandAtOptions, type ExpansionValues, expandAt } from "./bound/expand-at.js";
export { type Decomposition, type Particular, type ParticularOptions, particular } from "./conditions/particular.js";
export type { Oscillation } from "./conditions/wave.js";
export type { Choices } from "./end/choices.js";
export type { Rule } from "./end/solutions.js";
export { type Connection, type ConnectOptions, connect } from "./join/connect.js";
export { type StokesMatrix, type StokesOptions, type StokesResult, stokes } from "./join/stokes.js";
export type { AsymptoticForm } from "./method/method.js";
export type { AccuracyOptions, JoinOptions } from "./options/accuracy.js";
export { listValues, type Range, type Values } from "./options/values.js";
export type { Basis, Solution } from "./solve/solution.js";
export { type SolveOptions, type SolveResult, solve } from "./solve/solve.js";
export type { SturmLiouville } from "./weyl/equation.js";
export { type WeylOptions, type WeylResult, type WeylSweep, type WeylValue, weyl, weylSweep } from "./weyl/weyl.js";
