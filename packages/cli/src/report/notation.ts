/** Signs that several reports use, and expressions as formulas. */
import type { Expression } from "@asy/transform";
import { type Formula, list, math, tex } from "./document.js";

export const RHO = tex("ρ", "\\rho");
export const INTEGRAL = tex("∫", "\\int ");
export const EXP = tex("exp", "\\exp");
export const SIM = tex("~", "\\sim");
export const AT_MOST = tex("≤", "\\le");
export const AT_LEAST = tex("≥", "\\ge");
const DG = tex("dg", "\\operatorname{dg}");

export const formulas = (rows: readonly (readonly Expression[])[]): Formula[][] =>
  rows.map((row) => row.map((e) => math`${e}`));
export const expressionList = (items: readonly Expression[]): Formula => list(items.map((e) => math`${e}`));
export const diagonal = (entries: readonly Expression[]): Formula => math`${DG}(${expressionList(entries)})`;
