// WebAssembly would round or wrap any number in silence, so each is checked on its way in.

import { type ErrorKind, PackingError } from "./error.js";

/** The error for a value that is not what it `must` be. */
export function refusal(
  what: string,
  value: unknown,
  must: string,
  kind: ErrorKind = "invalid_argument",
): PackingError {
  const shown =
    typeof value === "string" ? JSON.stringify(value) : typeof value === "object" && value ? "an object" : value;
  return new PackingError(kind, `${what} is ${String(shown)}, but must be ${must}`);
}

/** A whole number of 32 bits. */
export function length(value: unknown, what: string, kind?: ErrorKind): number {
  if (typeof value === "number" && value >>> 0 === value) return value;
  throw refusal(what, value, "a whole number from 0 to 4294967295", kind);
}

/** A whole number of any size that is exact. */
export function whole(value: unknown, what: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw refusal(what, value, "a whole number from 0");
}

export function seed(value: number | bigint): bigint {
  return typeof value === "bigint" && BigInt.asUintN(64, value) === value ? value : BigInt(whole(value, "seed"));
}

export function truth(value: unknown, what: string, kind?: ErrorKind): boolean {
  if (typeof value === "boolean") return value;
  throw refusal(what, value, "true or false", kind);
}

/** Refuses the options that are left once the known ones have been taken, so that a misspelt one is not lost. */
export function noMore(rest: object): void {
  const [name] = Object.keys(rest);
  if (name !== undefined) throw new PackingError("invalid_argument", `there is no option ${JSON.stringify(name)}`);
}

/** Whether the text of a document is not JSON. */
export function isToml(document: string): boolean {
  return !/^\s*\{/.test(document);
}
