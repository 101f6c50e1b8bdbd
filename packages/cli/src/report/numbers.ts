/** Enclosures for people: only the digits that are proven. */
import type { Enclosure } from "@asy/bounds";
import type { Decimal } from "decimal.js";
import { type Formula, tex } from "./document.js";

/** Decimal text as a formula. */
function decimalFormula(text: string): Formula {
  const plain = text.replace(/e\+/g, "e");
  return tex(
    plain,
    plain
      .replace(
        /(?<![\d.])([\d.]+)e(-?\d+)/g,
        (_, digits, exponent) => `${digits === "1" ? "" : `${digits} \\times `}10^{${exponent}}`,
      )
      .replace("±", "\\pm"),
  );
}

/** A decimal with all its digits, and no long run of zeros. */
export const numberFormula = (value: Decimal): Formula =>
  decimalFormula(value.e < -3 || value.e > 6 ? value.toExponential() : value.toString());

/** Rounded to a multiple of 10^place, with trailing zeros kept. */
function rounded(value: Decimal, place: number): string | undefined {
  if (value.abs().lte(`5e${place - 1}`)) return undefined;
  if (value.e < place) return `${value.isNegative() ? "-" : ""}1e${place}`;
  return value.e >= -4 && value.e < 15 && place <= 0 ? value.toFixed(-place) : value.toExponential(value.e - place);
}

const complex = (re: string | undefined, im: string | undefined) => {
  if (im === undefined) return re ?? "0";
  if (re === undefined) return `${im} i`;
  return `${re} ${im.startsWith("-") ? `- ${im.slice(1)}` : `+ ${im}`} i`;
};

/** The true value is within one unit of the last digit shown, as the ± says. */
export function enclosureFormula({ re, im, rad }: Enclosure): Formula {
  const whole = (part: Decimal) => (part.isZero() ? undefined : part.toString());
  if (rad.isZero()) return decimalFormula(complex(whole(re), whole(im)));
  // Rounding both parts moves the centre by at most 0.71 units, which leaves 0.29 for the radius.
  const place = rad.e + (rad.lte(`2.9e${rad.e}`) ? 1 : 2);
  return decimalFormula(`${complex(rounded(re, place), rounded(im, place))} ± 1e${place}`);
}
