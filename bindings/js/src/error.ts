import type { Placement } from "./item.js";

/** What kind of thing went wrong. A later version may have more. */
export type ErrorKind =
  | "invalid_argument"
  | "invalid_spec"
  | "invalid_item"
  | "unsupported"
  | "limit"
  | "out_of_memory"
  | "invalid_packing"
  | "internal";

/** Every failure of the library. Its message is for people, and may change. */
export class PackingError extends Error {
  override readonly name: string = "PackingError";
  /** From `Packer.placeMany`: the placements of the items before the refused one, which stay placed. */
  declare placed?: Placement[];

  constructor(
    readonly kind: ErrorKind,
    message: string,
    /** The index of the item at fault, if one is. */
    readonly item?: number,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
