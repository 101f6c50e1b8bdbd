export default {
  "bounds/src/method/cone.ts": [
    ["the terms of R in a cone", "plus(sizeAt(terms, start), restAt(start))", "restAt(start)"],
    ["the rest of R in a cone", "plus(sizeAt(terms, start), restAt(start))", "sizeAt(terms, start)"],
    ["the size of R below the slope", "size.div(gap.sub(size, LOW), LOW)", "size.div(gap, LOW)"],
    ["the half of the gap", "size.shifted(1).isCertainlyBelow(gap)", "size.isCertainlyBelow(gap)"],
    ["the least of the gaps", "greatest(cuts.map((cut) => gapAt(cut).neg())).neg()", "greatest(cuts.map(gapAt))"],
    ["the direction of ρ", "root.mul(direction, LOW)", "root"],
    ["the guard against a ρ that turns", "varies(phi) && !isReal(algebra, phi)", "false"],
    ["the width of a cone", "Ball.ZERO.widened(slope, bits)", "Ball.ZERO"],
  ],
  "bounds/src/coefficients/onward.ts": [
    ["the weights down to 0", "span(Ball.ZERO, power(order.sub(first)).upper(), LOW)", "power(order.sub(first))"],
    ["the periods beyond the last", "largestBeyond(values, x, bits)", "Ball.ZERO"],
    ["the sign of the frequency", "turn.conj()", "turn"],
    ["the power in the phase", "power.inverse()", "power"],
  ],
};
