/** Checks that an equation is a spectral problem with a Titchmarsh–Weyl function, and finds its weight. */
import { type Expression, InputError, OutsideMethodError, type Problem, printExpression } from "@asy/transform";
import { bindExpression } from "@asy/transform/engine/expansion";
import { collected, differentiate, expressionsOf, tree } from "@asy/transform/engine/expression";

export interface SpectralEquation {
  /** How many solutions are square integrable in the limit-point case: half the order. */
  readonly half: 1 | 2;
  /** The coefficient of the highest derivative, which is p up to its sign. */
  readonly leading: Expression;
  /** w/p. */
  readonly weight: Expression;
}

/** The p and w of −(p y′)′ + q y = λ w y, or of y⁗ + q y = λ w y. Each is to be multiplied by exp ∫ `integrand`, from the endpoint. */
export interface SturmLiouville {
  /** The closed part of p. */
  readonly p: Expression;
  /** The closed part of the weight w. */
  readonly weight: Expression;
  /** Absent where the equation has that form as it stands. */
  readonly integrand: Expression | undefined;
}

const refuse = (message: string) => new OutsideMethodError("not-spectral", message);
const FORMS = "weyl takes -(p y')' + q y = lambda w y, or y'''' + q y = lambda w y";

export function spectralEquation(problem: Problem, name: string): SpectralEquation {
  const { form, variable } = problem;
  if (!expressionsOf(form).some((e) => tree.mentions(e, name))) {
    throw new InputError("missing-lambda", `the spectral parameter ${name} does not occur in the equation; ${FORMS}`);
  }
  if (problem.parameters.has(name))
    throw new InputError("parameter", `${name} is the spectral parameter, and takes its values from there alone`);
  if (form.kind !== "equation") throw refuse(`a system has no Weyl function here; ${FORMS}`);
  const [lowest, ...others] = form.coefficients;
  const leading = others[others.length - 1];
  const isBeam = others.length === 4 && others.slice(0, 3).every(tree.isZero) && !tree.mentions(leading, variable);
  if (others.length !== 2 && !isBeam) throw refuse(`this equation has another form; ${FORMS}`);
  const slope = differentiate(lowest, name);
  if ([slope, ...others].some((e) => tree.mentions(e, name)))
    throw refuse(`${name} must occur linearly, and only with ${form.unknown} itself; ${FORMS}`);
  const weight = tree.quotient(isBeam ? tree.negate(slope) : slope, leading);
  return { half: isBeam ? 2 : 1, leading: bindExpression(problem, leading), weight: bindExpression(problem, weight) };
}

/** `sign` is that of the leading coefficient at the endpoint. */
export function sturmLiouville(
  problem: Problem,
  { half, leading, weight }: SpectralEquation,
  endpoint: Expression,
  sign: number,
): SturmLiouville {
  if (half === 2) return { p: tree.ONE, weight, integrand: undefined };
  const first = bindExpression(problem, expressionsOf(problem.form)[1]);
  const isSelfAdjoint = printExpression(first) === printExpression(differentiate(leading, problem.variable));
  const scale = isSelfAdjoint ? leading : tree.substitute(leading, new Map([[problem.variable, endpoint]]));
  const p = tree.product([tree.number(sign), scale]);
  const integrand = isSelfAdjoint || tree.isZero(first) ? undefined : collected(tree.quotient(first, leading));
  return { p, weight: collected(tree.product([p, weight])), integrand };
}
