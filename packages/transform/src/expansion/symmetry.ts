/**
 * The cyclic symmetry of systems like y^(n) = Q y. Let ω = exp(2πi/n), and let τ be an automorphism that takes ρ to ωρ by
 * turning one root of x or of a periodic base. If d_(j+1) = ω d_j and R_(j+1,k+1) = ω τ R_jk, then every matrix of the
 * recurrences follows that rule too (P_m without the ω), and its first row fixes the others. The rule is checked on R.
 */
import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Atom, Exact, Monomial } from "../algebra/monomial.js";
import { isCheapTurn, unity } from "../algebra/radicals.js";
import { vector } from "../arithmetic/matrix.js";
import { remembered } from "../arithmetic/remembered.js";
import type { System } from "../reduction/system.js";

/** Multiplies x^(−s) by exp(2πi · winding · s), or atom^e by exp(2πi · winding · e). */
interface Turn {
  readonly atom: Atom | undefined;
  readonly winding: number;
}

/** τ on the coefficient of x^(−order), times exp(2πi · extra). */
function automorphism(
  algebra: Algebra,
  { atom, winding }: Turn,
  order: Fraction,
  extra: Fraction,
): (a: Exact) => Exact {
  const phases = new Map<Monomial, Exact>();
  const phase = (monomial: Monomial) =>
    unity(algebra, (atom ? monomial.exponentOf(atom) : order).mul(winding).add(extra));
  return (a) =>
    algebra.ring.dot(
      [...a].map(([monomial, c]) => ({
        a: new Map([[monomial, c]]),
        b: remembered(phases, monomial, () => phase(monomial)),
      })),
    );
}

/** The ways to turn that respect the ring's identities and have cheap phases. */
function candidates(algebra: Algebra, system: System<Exact>, n: number): Turn[] {
  const terms = [system.slow, ...(system.fast ? [system.fast] : [])].map(({ order, coefficient }) => ({
    order,
    coefficient: [[coefficient]],
  }));
  const all = [...system.terms, ...terms];
  const monomials = all.flatMap((term) => term.coefficient.flat().flatMap((entry) => [...entry.keys()]));
  // τ must leave each base as it is, and each rule too, or it would not commute with d/dt.
  const fixed = [...algebra.laws, ...algebra.atoms.flatMap((atom) => (atom.kind === "base" ? [atom.value] : []))];
  const isNested = (atom: Atom) => fixed.some((value) => [...value.keys()].some((m) => m.exponentOf(atom).d !== 1n));
  const atoms = algebra.atoms.filter((atom) => atom.kind === "base" && atom.derivative && !isNested(atom));
  return [...atoms, undefined].flatMap((atom) => {
    const exponents = atom ? monomials.map((monomial) => monomial.exponentOf(atom)) : all.map((term) => term.order);
    const unit = exponents.reduce((common, e) => common.gcd(e), new Fraction(1));
    return unit.d <= 2 * n && isCheapTurn(unit) ? vector(Number(unit.d) - 1, (j) => ({ atom, winding: j + 1 })) : [];
  });
}

/** The same system, which computes only the first row of each matrix if it has the symmetry. */
export function withSymmetry(algebra: Algebra, system: System<Exact>, roots: readonly Exact[]): System<Exact> {
  const n = roots.length;
  const next = (j: number) => (j + 1) % n;
  const step = new Fraction(1, n);
  const omega = unity(algebra, step);
  if (!roots.every((root, j) => algebra.equal(algebra.mul(root, omega), roots[next(j)]))) return system;

  const turn = candidates(algebra, system, n).find((candidate) => {
    const gives = (a: Exact, order: Fraction, b: Exact) =>
      algebra.equal(automorphism(algebra, candidate, order, step)(a), b);
    return (
      [system.slow, system.fast].every((term) => !term || gives(term.coefficient, term.order, term.coefficient)) &&
      system.terms.every(({ order, coefficient }) =>
        coefficient.every((row, j) => row.every((entry, k) => gives(entry, order, coefficient[next(j)][next(k)]))),
      )
    );
  });
  if (!turn) return system;
  const fill: System<Exact>["fill"] = (order, kind, entry) => {
    const map = automorphism(algebra, turn, order, kind === "P" ? new Fraction(0) : step);
    const rows = [vector(n, (k) => entry(0, k))];
    for (let j = 1; j < n; j++) rows.push(vector(n, (k) => map(rows[j - 1][(k + n - 1) % n])));
    return rows;
  };
  return { ...system, fill };
}
