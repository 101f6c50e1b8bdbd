export default {
  "transform/src/ball/exponential.ts": [
    ["the tail of the series", ".widened(term.shifted(1), working, z.isReal)", "", "transform/src/ball/ball.test.ts"],
    ["the radius of a logarithm", "z.rad === 0n ? middle :", "true ? middle :", "transform/src/ball/ball.test.ts"],
  ],
};
