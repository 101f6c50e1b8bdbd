/** The words in which an eigenvalue by its index is refused. */
import { OutsideMethodError } from "@asy/transform";

export const GUESS = "give a guess for an eigenvalue in place of its index";
export const refuse = (code: string, reason: string) => new OutsideMethodError(code, reason);
