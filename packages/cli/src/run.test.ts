import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import { asy, json } from "./testing/asy.js";

const folder = mkdtempSync(join(tmpdir(), "asy-"));
afterAll(() => rmSync(folder, { recursive: true }));
const AIRY = "y'' = x y";
const HARMONIC = "-y'' + x^2 y = lambda y";
const BALL = {
  re: expect.stringMatching(/^-?\d/),
  im: expect.stringMatching(/^-?\d/),
  rad: expect.stringMatching(/^\d/),
};

describe("JSON has the documented shape for", () => {
  test("recurrences", async () => {
    const out = await json("recurrences", "--theta", "1,3/2", "--order", "2");
    expect(out).toMatchObject({ schema: 1, sigma: ["1", "3/2"], error: { name: "E_3", order: "2" } });
    expect(out.definitions[0]).toEqual({ name: "T_{1,1}", order: "2", value: "G_1*P_1 - P_1*G_1" });
  });

  test("expand", async () => {
    expect(await json("expand", AIRY, "--order", "2", "--at", "4")).toMatchObject({
      schema: 1,
      steps: [
        {
          m: 1,
          power: "-3/2",
          P: [
            ["0", "-1/8"],
            ["1/8", "0"],
          ],
        },
      ],
      D: ["1 - 1/(4*x^(3/2))", "-1 - 1/(4*x^(3/2))"],
      values: [
        {
          x: "4",
          factor: [
            [{ re: "1" }, { re: "-0.015625", im: "0", rad: expect.any(String) }],
            [BALL, BALL],
          ],
        },
      ],
    });
  });

  test("bound", async () => {
    expect(await json("bound", AIRY, "--order", "3", "--from", "9")).toMatchObject({
      schema: 1,
      method: "sharp",
      bound: expect.stringMatching(/^0\.000/),
      errorOrder: "3",
    });
  });

  test("solve", async () => {
    const values = [
      { x: "1/2", y: [BALL, BALL] },
      { x: "-3", y: [BALL, BALL] },
    ];
    expect(await json("solve", AIRY, "--at", "1/2,-3")).toMatchObject({
      schema: 1,
      solutions: [
        { unique: true, normalization: "classical", values },
        { unique: false, values },
      ],
    });
  });

  test("series", async () => {
    expect((await json("series", AIRY, "--through", "3/2")).solutions[1]).toEqual({
      power: "-1/4",
      exponent: [{ power: "3/2", coefficient: "-2/3" }],
      terms: [
        { power: "0", coefficient: "1" },
        { power: "-3/2", coefficient: "-5/48" },
      ],
      rank: 1,
      behaviour: { size: "decays", exponentially: true, oscillates: false },
    });
  });

  test("weyl", async () => {
    expect(await json("weyl", HARMONIC, "--lambda=-1+i", "--endpoint", "0")).toMatchObject({
      schema: 1,
      values: [{ lambda: "-1 + i", m: [[BALL]] }],
    });
  });
});

test("a problem may be an argument, a file or standard input, and its echo reads back the same", async () => {
  const path = join(folder, "problem.txt");
  writeFileSync(path, Buffer.from("\uFEFF# Bessel\r\nx^2 y'' + x y' + (x^2 - ν^2) y\r\n", "utf16le"));
  const options = ["--through", "2", "--set", "nu=1/3"];
  const fromFile = await json("series", path, ...options);
  const piped = await asy(["series", "-", "--through", "2", "--format", "json"], {
    stdin: JSON.stringify(fromFile.problem),
  });
  expect(JSON.parse(piped.stdout)).toEqual(fromFile);
  expect((await json("series", "-x^2 y'' - x y' = (x^2 - nu^2) y", ...options)).solutions).toEqual(fromFile.solutions);
});

test.each([
  [["solve", "y'' = x*(2+sin(x)*y", "--at", "40"], 2, "  y'' = x*(2+sin(x)*y\n          ^\n"],
  [["solve", "y'' = (x + a) y", "--at", "4"], 2, "--set NAME=VALUE"],
  [["solve", "nowhere.json", "--at", "4"], 2, "no such file"],
  [["solve", AIRY], 2, "--at"],
  [["solve", AIRY, "--at", "1", "--digts", "5"], 2, "--digits"],
  [["solve", AIRY, "--at", "1", "--digits", "1.5"], 2, "whole number"],
  [["solve", AIRY, "--at", "1", "--steps", "5"], 2, "range"],
  [["solve", AIRY, "--at", "0..1", "--steps", "999999999"], 2, "limit"],
  [["solve", AIRY, "--at", "1", "--format", "sympy"], 2, "csv"],
  [["expand", AIRY, "--order", "1000000"], 2, "limit"],
  [["solve", "y'' = \u001b[2J y", "--at", "1"], 2, "y'' = ?[2J y"],
  [["solve", "y'' = y^3", "--at", "1"], 3, "not linear"],
  [["expand", "y'' = x^2 sin(x) y", "--order", "3"], 3, "has a zero"],
  [["weyl", "-y'' - x^4 y = lambda y", "--lambda=i", "--endpoint", "0"], 3, "limit-circle"],
  [["bound", AIRY, "--order", "9", "--from", "1/9"], 4, "X is too small"],
])("%j ends with status %i and a message", async (args, status, words) => {
  const result = await asy(args);
  expect(result).toEqual({ status, stdout: "", stderr: expect.stringContaining(words) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test("with status 4 the best proven result is still printed", async () => {
  expect(await asy(["solve", AIRY, "--at", "4", "--from", "4"])).toEqual({
    status: 4,
    stdout: expect.stringContaining("y(4) = 0.0033"),
    stderr: expect.stringContaining("15 digits were not reached"),
  });
});

test("help and version", async () => {
  expect((await asy(["--version"])).stdout).toMatch(/^\d+\.\d+\.\d+/);
  expect(await asy(["weyl", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Examples:\n  asy weyl"),
  });
});

test("a sweep gives the same on several threads as on one, in order, and survives a pole", async () => {
  const sweep = (threads) =>
    asy([
      "weyl",
      HARMONIC,
      "--lambda=2..4.5",
      "--steps",
      "101",
      "--endpoint",
      "0",
      "--digits",
      "5",
      "--format",
      "csv",
      "--threads",
      threads,
    ]);
  const [one, three] = [await sweep("1"), await sweep("3")];
  expect(three).toEqual(one);
  expect([one.status, one.stderr]).toEqual([4, expect.stringContaining("1 of 101 values")]);
  expect(
    one.stdout
      .split("\n")
      .filter((row) => row.includes("eigenvalue"))
      .map((row) => row.split(",")[0]),
  ).toEqual(["3"]);
});

test("progress shows on a terminal only, and is cleared", async () => {
  let clock = 0;
  const now = vi.spyOn(Date, "now").mockImplementation(() => (clock += 6));
  const [terminal, pipe] = [
    await asy(["solve", AIRY, "--at", "0"], { isTTY: true }),
    await asy(["solve", AIRY, "--at", "0"]),
  ];
  now.mockRestore();
  expect([
    terminal.stderr.includes("carrying the solutions…"),
    terminal.stderr.endsWith("\r\u001b[K"),
    pipe.stderr.includes("…"),
  ]).toEqual([true, true, false]);
});

test("an interrupted run prints nothing", async () => {
  expect(await asy(["solve", "y'' = (x + sin(x)) y", "--at=-2000"], { signal: AbortSignal.timeout(20) })).toEqual({
    status: 130,
    stdout: "",
    stderr: "",
  });
});

describe("--plot", () => {
  test.each([
    [["solve", AIRY, "--at=-8..2", "--steps", "40"], "Solution 2"],
    [["weyl", HARMONIC, "--lambda=i..5+i", "--steps", "3", "--endpoint", "0"], "Spectral density"],
    [["bound", AIRY, "--order", "12", "--from", "4"], "10<tspan"],
  ])("%j writes a labelled figure", async (args, label) => {
    const path = join(folder, `${args[0]}.svg`);
    expect((await asy([...args, "--plot", path])).status).toBe(0);
    const svg = readFileSync(path, "utf8");
    expect(svg).toContain(label);
    expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("leaves an old file alone when the work fails, and checks its path first", async () => {
    const path = join(folder, "kept.svg");
    writeFileSync(path, "old");
    expect((await asy(["solve", "y'' = (1 + 1/x) y", "--at=-1..1", "--plot", path])).status).toBe(3);
    expect([readFileSync(path, "utf8"), readdirSync(folder).filter((name) => name.endsWith(".tmp"))]).toEqual([
      "old",
      [],
    ]);
    expect(await asy(["solve", AIRY, "--at", "0..1", "--plot", join(folder, "no", "a.svg")])).toMatchObject({
      status: 2,
      stdout: "",
    });
  });
});

test.each([
  [["solve", "y^(23) = x y", "--at", "0"]],
  [["weyl", HARMONIC, "--lambda=i", "--endpoint", "0", "--digits", "900"]],
  [["series", "y^(23) = x y", "--through", "1"]],
  [["expand", AIRY, "--order", "599"]],
  [["bound", AIRY, "--order", "599", "--from", "1000"]],
  [["recurrences", "--theta", "1,2", "--order", "400"]],
])("--effort ends %j", async (args) => {
  let clock = 0;
  const now = vi.spyOn(Date, "now").mockImplementation(() => ++clock);
  const result = await asy([...args, "--effort", "0.5"]);
  now.mockRestore();
  expect(result).toMatchObject({ status: 4, stderr: expect.stringContaining("effort") });
});

test("text shows a system's whole vector, the weight of a Weyl function, and all that is assumed", async () => {
  const system = await asy(["solve", "-", "--at", "2"], { stdin: '{"A":[["-1","0"],["1/x","1"]]}' });
  expect(system.stdout).toContain("Y = exp(-x) * ((1, 0) + o(1))\n  No other solution has this form.");
  expect((await asy(["weyl", "-y'' + 2y' = lambda y", "--lambda=i", "--endpoint", "0"])).stdout).toContain(
    "w = exp(∫_(0)^x (-2) dx)",
  );
  expect((await asy(["expand", "y'' = x^2 (a + sin(x)) y", "--order", "2"])).stdout).toContain(
    "a is taken to be a real constant.\n  This assumes a + sin(x) > 0 for all x.",
  );
});
