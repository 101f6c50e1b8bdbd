/** Exact asymptotic expansions of linear differential equations, by repeated diagonalisation. */

export type { Assumption } from "./algebra/algebra.js";
export type { NamedRoot } from "./algebra/monomial.js";
export { AsyError, InputError, OutsideMethodError, type Place, UnprovenError } from "./errors.js";
export type { Assumed, AtEnd } from "./expansion/analysis.js";
export { type ExpandOptions, type Expansion, type ExpansionStep, expand } from "./expansion/expand.js";
export {
  type LogTerm,
  type SeriesOptions,
  type SeriesResult,
  type SeriesSolution,
  series,
} from "./expansion/series.js";
export type { Notation } from "./expression/notations.js";
export { printExpression } from "./expression/print.js";
export type { Expression, FunctionName } from "./expression/tree.js";
export type { SingularPoints } from "./formal/singular-points.js";
export type { Behaviour } from "./formal/size.js";
export { LIMITS } from "./limits.js";
export { type Recurrences, type RecurrencesOptions, recurrences } from "./recurrences/recurrences.js";
export type { Definition } from "./recurrences/stages.js";
export type { PowerTerm, ReducedForm } from "./reduction/describe.js";
export type { End, EndOptions } from "./reduction/end.js";
export type { Progress, TaskOptions } from "./task.js";
export type { Condition, Site, ValueTerm } from "./text/conditions.js";
export type { GenericFunction } from "./text/generic.js";
export { type ParseOptions, parseExpression } from "./text/parse.js";
export {
  type Form,
  freeParameters,
  type Problem,
  type ProblemObject,
  type ProblemOptions,
  type ProblemSource,
  type Value,
} from "./text/problem.js";
export { readProblem } from "./text/read.js";
export { approximate, type Substitution, substitute } from "./text/values.js";
