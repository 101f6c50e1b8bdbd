// Drives the built page in Chromium, which is found through $CHROMIUM or on the PATH.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { EXAMPLES } from "../src/examples.ts";
import { DEFAULT_FIELDS, toHash } from "../src/state.ts";

vi.setConfig({ testTimeout: 120_000, hookTimeout: 60_000 });

const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
let server, browser, url, page, problems;

beforeAll(async () => {
  server = await preview({
    root: fileURLToPath(new URL("..", import.meta.url)),
    preview: { port: 0, host: "127.0.0.1" },
  });
  url = server.resolvedUrls.local[0];
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
});
beforeEach(async () => {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  page = await context.newPage();
  problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on(
    "request",
    (request) => request.url().startsWith(url) || request.url().startsWith("data:") || problems.push(request.url()),
  );
});
afterEach(async () => {
  await page.context().close();
  expect(problems).toEqual([]);
});

const done = () => page.locator("#progress").waitFor({ state: "hidden", timeout: 100_000 });
const formulas = async () => (await page.locator("#report annotation").allTextContents()).join("\n");

async function visit(hash = "") {
  await page.goto(url + hash);
  await done();
}

const open = (fields, parameters = {}) =>
  visit(toHash({ fields: { ...DEFAULT_FIELDS, digits: "6", order: "4", ...fields }, parameters }));
const titles = () => page.locator("figure title").allTextContents();
const headings = () => page.locator("#report :is(h2, summary)").allTextContents();
const field = (label) => page.getByLabel(label, { exact: true });
const errorAt = (label) => page.locator("label", { hasText: label }).locator("+ .error").textContent();

async function enter(equation) {
  await page.getByLabel("Equation").fill(equation);
  await page.keyboard.press("Enter");
}

async function copied(name) {
  await page.getByRole("button", { name }).click();
  return page.evaluate(() => navigator.clipboard.readText());
}

test("opens on Airy's equation, with proven values and three plots", async () => {
  await visit();
  // 2√π Ai(0)
  expect(await formulas()).toContain("1.25854168258590545351");
  expect(await formulas()).toContain("\\frac{5}{48");
  expect(await titles()).toEqual(["Solution 1", "Solution 2", "Error bound against order"]);
  expect(await headings()).toEqual([
    "The problem, as understood",
    "Solution 1: decays exponentially",
    "Solution 2: grows exponentially",
    "Series at the end",
    "Reduction",
    "Proof",
  ]);
  expect(await page.locator("details[open]").count()).toBe(0);
  await page.getByText("Reduction", { exact: true }).click();
  await page.getByText("dg(…) is the diagonal matrix").waitFor();
  expect(await page.locator(".katex-error").count()).toBe(0);

  expect(await copied("Copy LaTeX")).toContain("\\begin{document}");
  expect(await copied("Copy SymPy")).toContain("5/(48*x**(Rational(3, 2)))");
  expect(JSON.parse(await copied("Copy JSON")).solutions).toHaveLength(2);
});

const KNOWN = {
  // J₀(1)
  "Bessel, at the origin": "0.765197686",
  // Ai(1)/Ai(0)
  "Airy, with conditions": "0.38107528",
  // 1/(2√π)
  "Bessel, from 0 to ∞": "0.282094791",
  "Airy's Stokes matrices": "1.0000000",
  // Hioe and Montroll, J. Math. Phys. 16 (1975)
  "Quartic levels": "1.060362090",
};

test.each(EXAMPLES.filter(({ name }) => name in KNOWN))(
  "the example $name runs from its link",
  async ({ name, state }) => {
    await visit(toHash(state));
    expect(await page.locator("#examples").inputValue()).toBe(name);
    expect(await page.locator(".error, .katex-error").allTextContents()).toEqual([]);
    expect(await page.locator("#plots").textContent()).not.toMatch(/No plot|incomplete|failed/);
    expect(await formulas()).toContain(KNOWN[name]);
    expect((await titles()).length > 0).toBe(!["connect", "stokes"].includes(state.fields.view));
  },
);

// The links and the numbers are those of the first release.
test.each([
  [
    "#view=solve&problem=x%5E2+y%27%27+%2B+x+y%27+%2B+%28x%5E2+-+nu%5E2%29+y+%3D+0&at=1%2C+2&digits=8&left=1&right=3&start=4&order=40&low=-1&high=12&epsilon=0.1&steps=261&endpoint=0&angle=0&set.nu=1%2F3",
    ["y(1) = 0.574602469 + 0.794367067 i", "y'(2) = -0.590081115 + 0.433740472 i"],
  ],
  [
    "#view=weyl&problem=-y%27%27+%2B+E+x%5E2+y+%3D+lambda+y&at=0%2C+10&digits=20&left=-12&right=3&start=4&order=40&low=0&high=2&epsilon=0.5&steps=2&endpoint=0&angle=1&set.E=2",
    ["m(0.5 i) = 3.747119500 + 3.896720039 i", "m(2 + 0.5 i) = -0.4366882889 + 0.5072739723 i"],
  ],
])("a released link gives the same numbers (%#)", async (hash, numbers) => {
  await visit(hash);
  // A later release may print more digits.
  const rounded = (text) => text.replace(/\d\.\d{8,}/g, (digits) => Number(digits).toFixed(7));
  const shown = rounded(await formulas());
  for (const number of numbers) expect(shown).toContain(rounded(number));
});

test("the quartic's second solution is plotted with the values that are printed", async () => {
  await open({ problem: "-y'' + x^4 y = E y", at: "-1, 0, 1", left: "-1", right: "1" }, { E: "7.4556979379867" });
  const values = JSON.parse(await copied("Copy JSON")).solutions[1].values.map(({ y }) => Number(y[0].re));
  const figure = page.locator("figure").nth(1);
  const curve = await figure.locator("path[stroke-linejoin]").getAttribute("d");
  const heights = curve.split("L").map((point) => Number(point.split(" ")[1]));
  const [low, high] = await figure
    .locator("text[text-anchor=end]")
    .evaluateAll((ticks) =>
      ticks.map((tick) => [tick.getAttribute("y") - 4, Number(tick.textContent.replace("−", "-"))]),
    );
  const heightOf = (value) => low[0] + ((value - low[1]) * (high[0] - low[0])) / (high[1] - low[1]);
  for (const [j, value] of values.entries()) expect(heights[200 * j]).toBeCloseTo(heightOf(value), 0);
});

test("a point that cannot be reached has its error, and the rest is shown", async () => {
  await open({ problem: "x^2 y'' + x y' + (x^2 - 1) y = 0", at: "0, 1..2" });
  expect(await errorAt("Values at")).toContain("singular");
  expect(await errorAt("Plot from")).toContain("No plot");
  expect(await formulas()).toMatch(/y\(1\.5\) = .*\\pm/);
  expect(await formulas()).toContain("\\cdots");
});

const BESSEL = "x y'' + y' + x y = 0";

test("each way to ask for eigenvalues has its own field, and keeps its text", async () => {
  await open({ view: "eigen", problem: "-y'' + x^2 y = E y", levels: "0", below: "6" });
  expect(await field("Below").isVisible()).toBe(false);
  await page.getByLabel("Find").selectOption("all below");
  await done();
  expect(await page.locator("#report").textContent()).toContain("There are exactly 3 below");
  expect(await formulas()).toMatch(/\{E\}_\{2\} = 5\.0000/);
  expect(await page.locator("figure text").allTextContents()).toEqual(expect.arrayContaining(["index 2", "E"]));
  expect([await field("Below").isVisible(), await field("Indices").isVisible()]).toEqual([true, false]);
  await page.getByLabel("Find").selectOption("by index");
  expect(await field("Indices").inputValue()).toBe("0");
});

test("guesses find the eigenvalues of a complex potential", async () => {
  await open({ view: "eigen", problem: "-y'' + i x^3 y = E y", by: "guess", guess: "1.2, 4", span: "-2..2" });
  // The two lowest levels of Bender and Boettcher's i x³
  expect((await formulas()).replaceAll("\\allowbreak ", "")).toMatch(/E = 1\.156267.*E = 4\.109228/s);
  expect(await titles()).toEqual(["Eigenfunction 1", "Eigenfunction 2"]);
  expect(await headings()).toEqual(["The problem, as understood", "Eigenvalues", "Ends"]);
});

test("eigenfunctions are plotted only inside the interval", async () => {
  await open({ view: "eigen", problem: "-y'' - y/x = E y", on: "0..inf", levels: "0", span: "-4..4" });
  const ticks = await page.locator("figure text[text-anchor=middle]").allTextContents();
  expect([ticks[0], ticks.at(-3)]).toEqual(["0", "4"]);
});

test.each([
  ["i", "+"],
  ["-i", "-"],
])("a path through %s chooses the branch", async (via, sign) => {
  await open({ problem: BESSEL, near: "0", at: "-1", only: "2", via, left: "-2", right: "-1" });
  // The logarithm adds ±π i J₀(1).
  expect(await formulas()).toMatch(new RegExp(String.raw`y\(-1\) = 0\.22734\d* [${sign}] 2\.40393`));
  expect(await titles()).toEqual(["Solution 2"]);
});

test("a closed path gives the monodromy", async () => {
  await open({ view: "connect", problem: BESSEL, between: "0, 0", via: "1, i, -1, -i, 1" });
  expect(await formulas()).toMatch(/& 6\.28318\d* i/);
  expect(await headings()).toEqual(["The problem, as understood", "Connection matrix", "First end", "Second end"]);
});

test("a root that the series give by name is defined beside them", async () => {
  await open({ problem: "y''' = y' + y + y/x", at: "1", through: "1", only: "3", left: "1", right: "2" });
  expect(await page.locator("section", { hasText: "Series at the end" }).textContent()).toContain("is the root of");
});

test.each([
  ["Digits", { digits: "many" }, "whole number"],
  ["Conditions", { where: "y(0) = 1" }, "2 conditions are needed"],
  ["Only solutions", { only: "3" }, "from 1 to 2"],
  ["Interval", { view: "eigen", problem: "-y''", on: "1..0" }, "left end"],
  ["Below", { view: "eigen", problem: "-y''", on: "0..pi", by: "below", below: "2+i" }, "real number"],
  ["Below", { view: "eigen", problem: "-y'' - y/x", on: "0..inf", by: "below", below: "1" }, "essential spectrum"],
  ["Guesses", { view: "eigen", problem: "-y''", on: "0..pi", by: "guess", guess: "" }, "one or more"],
  ["Plot over", { view: "eigen", problem: "-y''", on: "0..pi", levels: "0", span: "5..6" }, "overlaps"],
  ["Path via", { problem: BESSEL, at: "1", via: "-1" }, "meets x = 0"],
  ["Path via", { view: "connect", problem: BESSEL, between: "0, inf", via: "1, -1" }, "meets x = 0"],
  ["Values at", { problem: BESSEL, at: "-i", via: "i" }, "meets x = 0"],
  ["Error bound from", { start: "-1" }, "positive"],
  ["up to order", { order: "0" }, "positive"],
  ["Boundary angle", { view: "weyl", problem: "-y'' = E y", angle: "i" }, "real number"],
  ["Name of λ", { view: "weyl", problem: "-y'' = lambda y", spectral: "z" }, "does not occur"],
  ["Between", { view: "connect", between: "0" }, "two ends"],
])("an error in %s is shown there", async (label, fields, words) => {
  await open(fields);
  expect(await errorAt(label)).toContain(words);
});

test("typed text outlives a change of view and an example, and λ may be called E", async () => {
  const problem = "-y'' + x^2 y = E y";
  await open({ problem, at: "", levels: "1", steps: "2" }, { E: "2" });
  await field("Eigenvalues").check();
  await done();
  expect(await formulas()).toMatch(/\{E\}_\{1\} = 3\.0000/);
  expect(await titles()).toEqual(["Eigenfunctions at their levels"]);
  await field("m(λ)").check();
  await done();
  expect(await titles()).toEqual(["Spectral density", "m(λ)"]);
  await field("Solutions").check();
  expect(await field("E").inputValue()).toBe("2");
  await page.locator("#examples").selectOption("Bessel");
  expect(await field("nu").inputValue()).toBe("1/3");
  await page.locator("#examples").selectOption("Your own");
  expect(await page.getByLabel("Equation").inputValue()).toBe(problem);
});

test("asks for parameters, works by keyboard, and restores the problem from its link", async () => {
  await open({ at: "0" });
  await enter("y'' = (x + a) y");
  await done();
  expect(await page.locator("#parameters .error").textContent()).toContain("a has no value");
  expect(await formulas()).toMatch(/a\^\{2\}.*\\cdots/);
  await page.keyboard.press("Tab");
  await page.keyboard.type("1/2");
  await page.keyboard.press("Enter");
  await done();
  const before = await formulas();
  const link = await copied("Copy link");
  await page.goto("about:blank");
  await visit(new URL(link).hash);
  expect(await page.getByLabel("a", { exact: true }).inputValue()).toBe("1/2");
  expect(await formulas()).toBe(before);
});

test("marks an error at its place, and keeps typed markup as text", async () => {
  await open({ at: "" });
  await enter("y'' = <img src=x onerror=alert(1)> y");
  await done();
  expect(await page.locator(".error mark").textContent()).toBe("<");
  expect(await page.locator(".error pre").textContent()).toContain("<img src=x onerror=alert(1)>");
  expect(await page.locator("img").count()).toBe(0);
  expect(await page.getByLabel("Equation").evaluate((field) => [field.selectionStart, field.ariaInvalid])).toEqual([
    6,
    "true",
  ]);
});

test("shows progress, and cancels", async () => {
  await open({ at: "0" });
  await page.getByLabel("Digits").fill("3000");
  await page.keyboard.press("Enter");
  await page
    .getByRole("status")
    .filter({ hasText: /expanding|carrying/ })
    .waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await page.getByRole("status").textContent()).toBe("Cancelled.");
  expect(await page.locator("#progress").isHidden()).toBe(true);
});

test("fits a phone, at 200 digits too", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open({ at: "0", digits: "200", only: "1" });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const overflows = await page
    .locator(".formula")
    .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
  expect(Math.max(...overflows)).toBe(0);
  await copied("Copy link");
  const { y, height } = await page.getByText("Copied.").boundingBox();
  expect([y >= 0, y + height <= 740]).toEqual([true, true]);
});

test("links to the manual", async () => {
  await open({ at: "" });
  await page.goto(url + (await page.getByRole("link", { name: "Manual" }).getAttribute("href")));
  await page.locator("summary", { hasText: "Input" }).click();
  expect(await page.getByRole("cell", { name: "Mathematica", exact: true }).isVisible()).toBe(true);
});

test("the notice names what the page and its worker hold", async () => {
  const notice = await (await page.request.get(`${url}NOTICE`)).text();
  for (const name of ["katex", "d3-scale", "decimal.js", "fraction.js", "@humanwhocodes/momoa"])
    expect(notice).toContain(`\n${name} `);
});
