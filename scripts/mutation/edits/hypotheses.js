const JUDGE = "transform/src/hypotheses/judge.test.ts";

export default {
  "transform/src/hypotheses/judge.ts": [
    ["the proof for constants", ": failureOfConstant(algebra, value, condition)", ": undefined"],
    ["the proof over a period", "? failureOverPeriod(algebra, problem, value, condition)", "? undefined"],
    [
      "the proof from ranges",
      '(!symbolic || this.symbols === "proven")',
      "!symbolic",
      "bounds/src/bound/bound.test.ts",
    ],
    ["the assumptions", "if (symbolic) for", "if (false) for"],
    [
      "positive weakened to nonzero",
      "if (im.size === 0) return this.positive(value);",
      "if (im.size === 0) return nonzero(value);",
    ],
    ["the assumption on a complex radicand", "return freeIm && (!freeRe", "return []; return freeIm && (!freeRe"],
  ],
  "transform/src/hypotheses/proofs.ts": [
    ["the cut", '"off-cut": avoidsCut', '"off-cut": (value) => value.isCertainlyNonzero()', JUDGE],
  ],
  "transform/src/algebra/atoms.ts": [
    ["the cut, in a conjugate", 'if (branch) algebra.hypotheses.require(branch, "off-cut");', "", JUDGE],
    ["the cut, in the conjugate of a logarithm", 'if (atom.kind === "log") return atom.argument;', "", JUDGE],
  ],
  "transform/src/algebra/powers.ts": [
    [
      "a divisor",
      'algebra.hypotheses.require(value, e.d !== 1n && atom.derivative ? "off-cut" : "nonzero");',
      "",
      JUDGE,
    ],
    ["the cut, for a root of a function", 'e.d !== 1n && atom.derivative ? "off-cut" : "nonzero"', '"nonzero"', JUDGE],
    ["the sign of a factor that leaves a root", "if (atom !== others[0]?.[0])", "if (false)", JUDGE],
    ["the argument of a logarithm", 'algebra.hypotheses.require(a, "nonzero");', "", JUDGE],
  ],
  "transform/src/asymptotic/scaled.ts": [
    [
      "the sign of a rate",
      'algebra.hypotheses.require(algebra.neg(exponent[0].coefficient), "off-cut");',
      "",
      "transform/src/expansion/series.test.ts",
    ],
  ],
  "transform/src/expansion/symmetry.ts": [
    ["the rules", "...algebra.laws,", "", "transform/src/expansion/expand.test.ts"],
  ],
  "transform/src/nerdamer.ts": [["the proof of the value", "|| prover.equal(e, back)", "|| true"]],
  "transform/src/ball/digits.ts": [
    ["the rounding of the centre", "shiftUp(rad, exp) + 1n", "shiftUp(rad, exp)", "bounds/src/ball/decimal.test.ts"],
    ["the radius", "shiftUp(rad, exp) + 1n", "1n", "bounds/src/ball/decimal.test.ts"],
  ],
  "bounds/src/ball/decimal.ts": [
    ["rounding a bound up", "shiftUp(re, exp)}e", "re << BigInt(exp)}e"],
    [
      "the digits of a disc",
      "Math.max(span + SPARE_DIGITS, Decimal.precision)",
      "Decimal.precision",
      "bounds/src/results.test.ts",
    ],
  ],
};
