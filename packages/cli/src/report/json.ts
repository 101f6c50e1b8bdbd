/** Reports as JSON. docs/commands.md describes the fields. */
import type { AsymptoticForm, Basis, Choices, Enclosure, Particular, Solution } from "@asy/bounds";
import type { Generator, Polynomial } from "@asy/ncalg";
import {
  type Assumption,
  type AtEnd,
  type Expression,
  type LogTerm,
  type Problem,
  printExpression,
  type ReducedForm,
  type SeriesResult,
} from "@asy/transform";
import { finalDiagonal, leftSide } from "./expressions.js";
import type { Outcome } from "./outcome.js";

const exact = (e: Expression) => printExpression(e);
const rows = (a: readonly (readonly Expression[])[]) => a.map((row) => row.map(exact));
const ball = ({ re, im, rad }: Enclosure) => ({ re: re.toString(), im: im.toString(), rad: rad.toString() });
const balls = (a: readonly (readonly Enclosure[])[]) => a.map((row) => row.map(ball));
const terms = (list: readonly LogTerm[]) =>
  list.map(({ power, log, coefficient }) => ({ power: power.toFraction(), log, coefficient: exact(coefficient) }));
const assumed = (list: readonly Assumption[]) =>
  list.map(({ expression, is }) => `${exact(expression)} ${is === "positive" ? ">" : "!="} 0`);
const choices = ({ order, from, eta, cones, summed, opposite }: Choices) => ({
  opposite,
  cones,
  summed,
  order: order.toFraction(),
  from: from.toString(),
  eta: eta.toString(),
});
const symbol = ({ name, order }: Generator) => ({ name, order: order.toFraction() });
const words = (value: Polynomial) => value.toString().replace(/(?<![+-]) (?![+-])/g, "*");

/** In the shape of a problem file. */
function problemJson(problem: Problem) {
  const { form, variable } = problem;
  const common = {
    variable,
    conditions: problem.conditions?.map(({ text }) => text),
    definitions:
      problem.definitions && Object.fromEntries([...problem.definitions].map(([name, value]) => [name, exact(value)])),
    parameters: Object.fromEntries([...problem.parameters].map(([name, value]) => [name, exact(value)])),
  };
  if (form.kind === "equation")
    return { equation: `${exact(leftSide(problem, form.unknown, form.coefficients))} = 0`, ...common };
  return form.kind === "system"
    ? { A: rows(form.A), ...common }
    : { rho: exact(form.rho), D: form.D.map(exact), R: rows(form.R), ...common };
}

function reductionJson({ removed, rho, scales, leading, diagonal }: ReducedForm) {
  return {
    removed: removed && exact(removed),
    rho: exact(rho),
    scales: scales.map(exact),
    leading: rows(leading),
    D: diagonal?.D.map(exact),
    omega: diagonal && rows(diagonal.omega),
    R: diagonal?.R.map(({ power, coefficient }) => ({ power: power.toFraction(), coefficient: rows(coefficient) })),
    restOrder: diagonal?.restOrder?.toFraction(),
  };
}

function endJson({
  end,
  method,
  roots,
  singularPoints,
}: Pick<AtEnd, "end"> & Partial<Pick<SeriesResult, "roots" | "singularPoints">> & { method?: string }) {
  return {
    near: end.point ? `${exact(end.point)}${end.side > 0 ? "+" : "-"}` : end.side > 0 ? "inf" : "-inf",
    local: exact(end.local),
    localName: end.variable,
    method,
    roots: roots?.length
      ? roots.map(({ name, polynomial, near }) => ({ name, polynomial: exact(polynomial), near: exact(near) }))
      : undefined,
    singularPoints: singularPoints && { at: singularPoints.at.map(exact), zerosOf: singularPoints.zerosOf.map(exact) },
  };
}

const formJson = (form: AsymptoticForm) => ({
  ...form,
  factor: exact(form.factor),
  integrand: form.integrand && exact(form.integrand),
  vector: form.vector && { factor: exact(form.vector.factor), direction: form.vector.direction.map(exact) },
});
const valuesJson = (values: Solution["values"]) => values.map(({ x, y }) => ({ x: exact(x), y: y?.map(ball) ?? null }));
const solutionJson = ({ form, values, ...rest }: Solution) => ({
  ...rest,
  form: formJson(form),
  values: valuesJson(values),
});
const basisJson = (basis: Basis) => ({ ...endJson(basis), solutions: basis.solutions.map(solutionJson) });
const errorJson = (failure: { code: string; message: string } | undefined) =>
  failure && { code: failure.code, message: failure.message };
const pathJson = (via: readonly Expression[]) => (via.length ? via.map(exact) : undefined);

function particularJson({ via, values, decomposition, note, shortfall }: Particular) {
  const wave = decomposition?.oscillation;
  return {
    ...(decomposition && basisJson(decomposition.basis)),
    via: pathJson(via),
    particular: {
      values: valuesJson(values),
      coefficients: decomposition?.coefficients.map(ball) ?? null,
      oscillation: wave && { rank: wave.rank, amplitude: ball(wave.amplitude), phase: ball(wave.phase) },
      note,
    },
    shortfall,
  };
}

function fields({ command, result }: Outcome): object {
  switch (command) {
    case "recurrences":
      return {
        sigma: result.sigma.map((s) => s.toFraction()),
        given: result.given.map(symbol),
        definitions: result.definitions.map(({ name, value }) => ({ ...symbol(name), value: words(value) })),
        error: result.error ? symbol(result.error) : null,
      };
    case "expand":
      return {
        sigma: result.sigma.map((s) => s.toFraction()),
        steps: result.steps.map(({ m, power, S, P }) => ({ m, power: power.toFraction(), S: rows(S), P: rows(P) })),
        D: finalDiagonal(result).map(exact),
        errorOrder: result.errorOrder.toFraction(),
        assumptions: assumed(result.assumptions),
        real: result.real,
        values: result.values.length
          ? result.values.map(({ x, factor }) => ({ x: exact(x), factor: balls(factor) }))
          : undefined,
      };
    case "series":
      return {
        solutions: result.solutions.map((s) => ({
          power: exact(s.power),
          exponent: terms(s.exponent),
          terms: terms(s.terms),
          components: s.components?.map(terms),
          rank: s.rank ?? null,
          behaviour: s.behaviour,
        })),
        assumptions: assumed(result.assumptions),
        real: result.real,
      };
    case "bound":
      return {
        method: result.method,
        order: result.order.toFraction(),
        from: exact(result.from),
        bound: result.bound.toString(),
        constant: result.constant.toString(),
        errorOrder: result.errorOrder.toFraction(),
      };
    case "solve":
      return {
        choices: choices(result.choices),
        via: pathJson(result.via),
        solutions: result.solutions.map(solutionJson),
        note: result.note,
        shortfall: result.shortfall,
      };
    case "particular":
      return particularJson(result);
    case "connect":
      return {
        ends: result.bases.map(basisJson),
        via: pathJson(result.via),
        matrix: balls(result.matrix),
        shortfall: result.shortfall,
      };
    case "stokes":
      return {
        forms: result.forms.map(formJson),
        values: result.values.map(({ direction, ranks, matrix }) => ({
          direction: ball(direction),
          ranks,
          matrix: balls(matrix),
        })),
        shortfall: result.shortfall,
      };
    case "eigen":
      return {
        spectral: result.spectralParameter,
        ends: result.ends.map(({ end, kind }) => ({ near: endJson({ end }).near, condition: kind })),
        threshold: result.threshold && exact(result.threshold),
        below: result.below && exact(result.below),
        values: result.values.map(({ index, guess, lambda, unproven, eigenfunction, failure }) => ({
          index,
          guess: guess && exact(guess),
          lambda: lambda && ball(lambda),
          unproven,
          eigenfunction: eigenfunction && { ...eigenfunction, values: valuesJson(eigenfunction.values) },
          error: errorJson(failure),
        })),
      };
    case "sweep":
      return {
        parameter: result.name,
        sweep: result.rows.map(({ parameter, fields: own, failure }) => ({
          value: parameter,
          ...own,
          error: errorJson(failure),
        })),
      };
    case "weyl":
      return {
        endpoint: exact(result.endpoint),
        angle: exact(result.angle),
        singular: result.singular || undefined,
        form: result.form && {
          p: exact(result.form.p),
          weight: exact(result.form.weight),
          integrand: result.form.integrand && exact(result.form.integrand),
        },
        values: result.values.map((value) => ({
          lambda: exact(value.lambda),
          m: value.m && balls(value.m),
          choices: value.choices && choices(value.choices),
          error: errorJson(value.failure),
        })),
      };
  }
}

/** All of a report but its head. */
export function jsonFields(outcome: Outcome): object {
  const { result } = outcome;
  const reduction = "reduction" in result ? reductionJson(result.reduction) : undefined;
  return { ...("end" in result ? endJson(result) : {}), reduction, ...fields(outcome) };
}

export function asJson(outcome: Outcome): string {
  const { command, result } = outcome;
  const problem = "problem" in result ? problemJson(result.problem) : undefined;
  const name = command === "particular" ? "solve" : command === "sweep" ? result.of : command;
  return `${JSON.stringify({ schema: 1, command: name, problem, ...jsonFields(outcome) }, undefined, 2)}\n`;
}
