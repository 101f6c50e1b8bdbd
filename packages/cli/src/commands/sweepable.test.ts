/** The commands that join two ends, and the sweeps of a parameter in them. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { asy, json } from "../testing/asy.js";

const folder = mkdtempSync(join(tmpdir(), "asy-"));
afterAll(() => rmSync(folder, { recursive: true }));

const raw = String.raw;
const near = (value) => expect.toSatisfy((text) => typeof text === "string" && Math.abs(Number(text) - value) < 1e-4);
const ball = (re, im = 0) => ({ re: near(re), im: near(im), rad: near(0) });

const FEW = ["--digits", "5"];
const SOLVE = ["solve", "y'' + y = 0, y(0) = 0", "--where", "y'(0) = 2", "--at", "1", ...FEW];
const CONNECT = ["connect", "y'' = y", "--between", "-inf,inf", ...FEW];
const STOKES = ["stokes", "y'' = x y", ...FEW];
const EIGEN = ["eigen", "-y'' + x^2 y", "--on", "-inf..inf", "--index", "0..1", ...FEW];
const DECAY = ["solve", "y'' = k^2 y, y(0) = 1, y(inf) = 0", "--at", "1", ...FEW];
const AIRY_JUMP = [
  [ball(1), ball(0, 1)],
  [ball(0), ball(1)],
];

describe.each([
  {
    args: SOLVE,
    fields: {
      problem: { conditions: ["y(0) = 0", "y'(0) = 2"] },
      particular: {
        values: [{ x: "1", y: [ball(2 * Math.sin(1)), ball(2 * Math.cos(1))] }],
        coefficients: [ball(0, -1), ball(0, 1)],
      },
    },
    header: "x,x_exact,y0_re,y0_im,y0_rad,y1_re,y1_im,y1_rad",
    rows: 1,
    text: /y\(1\) = 1\.6829.*y = c_1 y_1 \+ c_2 y_2.*A = 2\.0000.*δ = 0/s,
    latex: "y = c_{1} {y}_{1} + c_{2} {y}_{2}",
  },
  {
    args: CONNECT,
    fields: {
      ends: [{ near: "-inf" }, { near: "inf" }],
      matrix: [
        [ball(0), ball(1)],
        [ball(1), ball(0)],
      ],
    },
    header: "row,column,C_re,C_im,C_rad",
    rows: 4,
    text: /\(f_1, f_2\) = \(g_1, g_2\) C.*f_1: +y ~ exp\(x\).*g_1: +y ~ exp\(-x\)/s,
    latex: raw`C = \begin{pmatrix}`,
  },
  {
    args: STOKES,
    fields: { values: [-1, 0, 1].map((k) => ({ direction: ball((2 * Math.PI * k) / 3), matrix: AIRY_JUMP })) },
    header: "direction,direction_rad,row,column,S_re,S_im,S_rad,row_solution,column_solution",
    rows: 12,
    text: /Y_before = Y_after S.*θ = -2\.0943.*Y = \(y_2, y_1\).*Direction 3/s,
    latex: raw`S = \begin{pmatrix} 1 &`,
  },
  {
    args: EIGEN,
    fields: {
      spectral: "lambda",
      ends: [{ condition: "recessive" }, { condition: "recessive" }],
      values: [
        { index: 0, lambda: ball(1) },
        { index: 1, lambda: ball(3) },
      ],
    },
    header: "index,guess,lambda_re,lambda_im,lambda_rad,error",
    rows: 2,
    text: /lambda_0 = 1\.0000.*lambda_1 = 3\.0000.*Friedrichs/s,
    latex: raw`{\lambda}_{1} = 3.0000`,
  },
])("$args.0", ({ args, fields, header, rows, text, latex }) => {
  async function printed(format) {
    const { status, stdout, stderr } = await asy([...args, "--format", format]);
    expect([status, stderr]).toEqual([0, ""]);
    return stdout;
  }
  test("as JSON", async () => expect(await json(...args)).toMatchObject({ schema: 1, command: args[0], ...fields }));
  test("as text", async () => expect(await printed("text")).toMatch(text));
  test("as CSV", async () => {
    const [first, ...others] = (await printed("csv")).trim().split("\n");
    expect(first).toBe(header);
    expect(others.map((line) => line.split(",").length)).toEqual(Array(rows).fill(header.split(",").length));
  });
  test("as LaTeX", async () => {
    const out = await printed("latex");
    expect(out).toContain(latex);
    expect(out).toMatch(/^[ -~\n]*\\end\{document\}\n$/);
  });
});

test("coefficients are null if the end is outside the method", async () => {
  const { particular } = await json("solve", "y'' + cos(x) y = 0, y(0) = 1, y'(0) = 0", "--at", "0", ...FEW);
  expect(particular).toMatchObject({ values: [{ y: [ball(1), ball(0)] }], coefficients: null });
});

test("eigen takes a guess", async () => {
  expect((await json("eigen", "-y''", "--on", "0..pi", "--guess", "4.02", ...FEW)).values).toMatchObject([
    { lambda: ball(4) },
  ]);
});

test.each([
  [["solve", "y'' = y, y(0) = 1", "--at", "1"], 2, "amount to 1"],
  [["solve", "y'' + y = 0, y(0) = 0, y(pi) = 1", "--at", "1"], 4, "fix one solution"],
  [["stokes", "y'' = x^2 (2 + sin(x)) y"], 3, "periodic"],
  [["eigen", "-y'' = lambda x y", "--on", "-1..2", "--index", "0"], 3, "weight"],
  [["eigen", "-y'' - 3/4/cosh(x)^2 y", "--on", "-inf..inf", "--index", "1"], 3, "exactly 1 lies below"],
  [[...CONNECT, "--steps", "3"], 2, "go with a range"],
  [[...DECAY, "--set", "k=1..2", "--set", "a=1..2"], 2, "only one range"],
])("%j ends with the status %i", async (args, status, reason) => {
  expect(await asy(args)).toMatchObject({ status, stderr: expect.stringContaining(reason) });
});

describe("a sweep of a parameter", () => {
  test("gives the same on several threads as on one, in order, and survives a value that fails", async () => {
    const sweep = (threads) =>
      asy([...DECAY, "--set", "k=0..4", "--steps", "9", "--format", "csv", "--threads", threads]);
    const one = await sweep("1");
    expect(await sweep("2")).toEqual(one);
    expect([one.status, one.stderr]).toEqual([4, expect.stringContaining("1 of 9 values of k failed")]);
    const [header, failed, ...rows] = one.stdout
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    expect(header.join()).toMatch(/^k_re,k_im,k_exact,c_1_re,.*,error$/);
    expect(failed.join()).toContain("conditions are needed");
    expect(rows.map((row) => row[header.indexOf("y(1)_re")])).toEqual(
      [1, 2, 3, 4, 5, 6, 7, 8].map((j) => near(Math.exp(-j / 2))),
    );
  });

  test("has each value's own fields in JSON", async () => {
    expect(await json(...DECAY, "--set", "k=0..2", "--steps", "2")).toMatchObject({
      parameter: "k",
      sweep: [
        { value: "0", error: { code: "conditions" } },
        { value: "2", particular: { coefficients: [ball(1), ball(0)] } },
      ],
    });
  });

  test.each([
    [["eigen", "-y'' + mu y", "--on", "0..pi", "--index", "0"], raw`{\lambda}_{0} = 1.3333`],
    [["eigen", "-y'' + mu y", "--on", "0..pi", "--guess", "4/3"], raw`\lambda\text{ near }\frac{4}{3} = 1.3333`],
    [["connect", "y'' = mu y", "--between", "0,1"], "C_{1,2} = "],
    [["solve", "y'' = mu^2 y", "--at", "3"], raw`\text{solution 1 }y(3) = 0.36787`],
    [["solve", "y'' + mu^2 y = 0, y(0) = 0, y'(0) = 1"], raw`\text{amplitude } A = 3.0000`],
  ])("of %j has its labels as mathematics in LaTeX", async (args, line) => {
    const { stdout } = await asy([...args, "--set", "mu=1/3..1", "--steps", "2", "--format", "latex", ...FEW]);
    expect(stdout).toContain(raw`\subsection*{$\mu = \frac{1}{3}$}`);
    expect(stdout).toContain(raw`$\displaystyle ${line}`);
  });

  test("gives levels against a coupling", async () => {
    const { sweep } = await json(
      "eigen",
      "-y'' + g y = E y",
      "--on",
      "0..pi",
      "--index",
      "0",
      "--set",
      "g=1..2",
      "--steps",
      "2",
      ...FEW,
    );
    expect(sweep).toMatchObject([2, 3].map((level) => ({ values: [{ lambda: ball(level) }] })));
  });
});

test.each([
  [[...DECAY, "--set", "k=1..2", "--steps", "3"]],
  [["connect", "y'' = k y", "--between", "0,1", "--set", "k=1..2", "--steps", "3", ...FEW]],
  [[...EIGEN, "--at=-2..2", "--steps", "6"]],
])("%j is plotted", async (args) => {
  const path = join(folder, `${args[0]}.svg`);
  expect((await asy([...args, "--plot", path])).status).toBe(0);
  const svg = readFileSync(path, "utf8");
  expect(svg).toMatch(/<(path|polyline)/);
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
});
