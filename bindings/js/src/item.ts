// Single items in whole numbers, as packers and atlases take them.

import { length } from "./arguments.js";
import { type ErrorKind, PackingError } from "./error.js";

/** One whole number for each axis: in an array, as the `size` of an object, or under their names. */
export type Sides =
  | ArrayLike<number>
  | { readonly size: ArrayLike<number> }
  | { readonly width: number; readonly height?: number; readonly depth?: number; readonly duration?: number };

/** An axis by its name or its index. */
export type Axis = "x" | "y" | "z" | 0 | 1 | 2;

/** Its own rules go before those of the packer or the atlas. Its other fields are not read. */
export type Item = Sides & {
  /** Whether it may turn by quarters. */
  readonly rotate?: boolean | undefined;
  /** Whether it turns about the vertical axis, and only so. */
  readonly upright?: boolean | undefined;
  /** The sides that may point up, by their axes. */
  readonly up?: readonly Axis[] | undefined;
};

/** Where an item went. */
export interface Placement<Lengths = number[]> {
  /** The number of its bin, or of its page, from 0. */
  bin: number;
  /** Its corner nearest to the bin's origin. */
  position: Lengths;
  /** Its sides as placed. */
  size: Lengths;
  /** Whether `size` differs from the item's own order of sides. */
  rotated: boolean;
}

/** The sides, which are not yet checked. */
export function listed(given: Sides): ArrayLike<unknown> {
  if (Array.isArray(given)) return given as unknown[];
  const { size, width, height, depth, duration } = Object(given) as Record<string, unknown>;
  const named = [width, height, depth, duration];
  while (named.length > 0 && named.at(-1) === undefined) named.pop();
  const found = size ?? (named.length > 0 ? named : given);
  return typeof found === "object" && found !== null && "length" in found ? (found as ArrayLike<unknown>) : [];
}

/** The sides, which must be `count` whole numbers. */
export function sides(given: Sides, count: number, what: string, kind: ErrorKind): ArrayLike<number> {
  const found = listed(given);
  if (found.length !== count) throw new PackingError(kind, `${what} must have ${count} sides, and has ${found.length}`);
  for (let axis = 0; axis < count; axis++) length(found[axis], "a side", kind);
  return found as ArrayLike<number>;
}
