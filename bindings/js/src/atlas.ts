// Pages in which items come and go. They have a small module of their own, as wasm/atlas has it.

import packed from "../generated/atlas.js";
import { length, noMore, refusal, truth, whole } from "./arguments.js";
import { PackingError } from "./error.js";
import { Handle, type Instance, type Loaded, type Pointer, lazily } from "./host.js";
import { type Placement, type Sides, sides } from "./item.js";

export { type ErrorKind, PackingError } from "./error.js";
export type { Placement, Sides } from "./item.js";

/** A width and a height, or an x and a y. */
export type Pair = [number, number];

/** Its own `rotate` goes before the atlas's. */
export type Rectangle = Sides & { readonly rotate?: boolean | undefined };

export interface AtlasOptions {
  /** "atlas", the default, never refuses an item that has room. "atlas_fast" is faster. */
  spec?: "atlas" | "atlas_fast" | undefined;
  /** By default, and at 0, there is no limit. */
  maxPages?: number | undefined;
  /** Whether items may turn by a quarter. */
  rotate?: boolean | undefined;
  /** The least gap between two items. */
  padding?: number | undefined;
  /** The least gap between an item and the border. */
  margin?: number | undefined;
  /** Positions are multiples of it. */
  align?: number | undefined;
}

/** An item in an atlas. Ids count from 1, and are never used again. */
export interface AtlasItem {
  id: number;
  /** Its `bin` is the page. */
  placement: Placement<Pair>;
}

export interface AtlasPage {
  items: number;
  /** The share of its area that they fill, from 0 to 1. */
  fill: number;
  /** The size to which it could be cropped, margin included. */
  extent: Pair;
}

/** The moves of one call are simultaneous: copy from the old textures into new ones. */
export interface AtlasMove {
  id: number;
  from: Placement<Pair>;
  to: Placement<Pair>;
}

/** A call that may find the atlas full returns 0 if it does. */
interface Calls {
  atlas_new(
    x: number,
    y: number,
    isFast: boolean,
    pages: number,
    padding: number,
    margin: number,
    align: number,
  ): Pointer;
  atlas_restore(bytes: Pointer): Pointer;
  atlas_clone(atlas: Pointer): Pointer;
  atlas_free(atlas: Pointer): void;
  atlas_save(atlas: Pointer): void;
  atlas_insert(atlas: Pointer, width: number, height: number, rotate: boolean): number;
  atlas_reserve(atlas: Pointer, page: number, x: number, y: number, width: number, height: number): number;
  atlas_remove(atlas: Pointer, id: number): void;
  atlas_placement(atlas: Pointer, id: number): void;
  atlas_items(atlas: Pointer): void;
  atlas_clear(atlas: Pointer): void;
  atlas_grow(atlas: Pointer, width: number, height: number): void;
  atlas_shrink(atlas: Pointer, width: number, height: number): number;
  atlas_repack(atlas: Pointer, hasItem: boolean, width: number, height: number, rotate: boolean, limit: number): number;
  atlas_totals(atlas: Pointer): void;
  atlas_page(atlas: Pointer, page: number): number;
  atlas_take_emptied_pages(atlas: Pointer): void;
}

const load: () => Promise<Loaded<Calls>> = /* @__PURE__ */ lazily(packed);

/** The numbers in a placement. */
const PLACEMENT: number = 6;

function placement(at: Float64Array, start: number): Placement<Pair> {
  return {
    bin: at[start] | 0,
    position: [at[start + 1], at[start + 2]],
    size: [at[start + 3], at[start + 4]],
    rotated: at[start + 5] > 0,
  };
}

/** Reads the last answer as a list of records of `size` numbers. */
function records<T>(instance: Instance<Calls>, size: number, read: (at: Float64Array, start: number) => T): T[] {
  const at = new Float64Array(instance.bytes());
  return Array.from({ length: at.length / size }, (_, index) => read(at, index * size));
}

function moves(instance: Instance<Calls>): AtlasMove[] {
  const move = (at: Float64Array, start: number): AtlasMove => ({
    id: at[start],
    from: placement(at, start + 1),
    to: placement(at, start + 1 + PLACEMENT),
  });
  return records(instance, 1 + 2 * PLACEMENT, move);
}

function pair(given: Sides, what: string): Pair {
  const both = sides(given, 2, what, "invalid_argument");
  return [both[0], both[1]];
}

/** Equal pages in which rectangles of whole texels come and go. A call that fails, or finds it full, changes nothing. */
export class Atlas {
  readonly #handle: Handle<Calls>;
  readonly #rotate: boolean;

  private constructor(instance: Instance<Calls>, make: (calls: Calls) => Pointer, rotate: boolean) {
    this.#rotate = truth(rotate, "rotate");
    this.#handle = new Handle(instance, instance.run(make), (calls, atlas) => calls.atlas_free(atlas));
  }

  /** Makes an empty atlas, whose pages have this width and height. */
  static async create(page: Sides, options: AtlasOptions = {}): Promise<Atlas> {
    const { spec = "atlas", maxPages = 0, rotate = false, padding = 0, margin = 0, align = 1, ...rest } = options;
    noMore(rest);
    if (!["atlas", "atlas_fast"].includes(spec)) throw refusal("spec", spec, '"atlas" or "atlas_fast"', "invalid_spec");
    const size = pair(page, "a page");
    const gaps = [length(padding, "padding"), length(margin, "margin"), length(align, "align")] as const;
    const make = (calls: Calls): Pointer =>
      calls.atlas_new(...size, spec !== "atlas", length(maxPages, "maxPages"), ...gaps);
    return new Atlas((await load())(), make, rotate);
  }

  /** The atlas that `save` gave these bytes for, in any language. They do not say whether later items may `rotate`. */
  static async restore(bytes: Uint8Array, options: Pick<AtlasOptions, "rotate"> = {}): Promise<Atlas> {
    const { rotate = false, ...rest } = options;
    noMore(rest);
    if (!(bytes instanceof Uint8Array)) throw refusal("the saved atlas", bytes, "a Uint8Array");
    const instance = (await load())();
    return new Atlas(instance, (calls) => calls.atlas_restore(instance.buffer(bytes)), rotate);
  }

  /** Places an item, or returns `undefined` if there is no room. One with a side of 0 gets an id and takes none. */
  insert(item: Rectangle): AtlasItem | undefined {
    const { instance, pointer } = this.#handle;
    const size = sides(item, 2, "an item", "invalid_item");
    const rotate = truth(item.rotate ?? this.#rotate, "rotate", "invalid_item");
    const id = instance.run((calls) => calls.atlas_insert(pointer, size[0], size[1], rotate));
    return id === 0 ? undefined : { id, placement: placement(instance.numbers(), 0) };
  }

  /** Takes this rectangle, which nothing then moves, and returns its id; or `undefined` if an item is in the way. */
  reserve(page: number, position: ArrayLike<number>, size: Sides): number | undefined {
    const box = [length(page, "the page"), ...pair(position, "a position"), ...pair(size, "a size")] as const;
    return this.#handle.run((calls, atlas) => calls.atlas_reserve(atlas, ...box)) || undefined;
  }

  /** Takes an item out, and returns where it was. An id that is not in the atlas is an error. */
  remove(id: number): Placement<Pair> {
    const { instance, pointer } = this.#handle;
    instance.run((calls) => calls.atlas_remove(pointer, whole(id, "the id")));
    return placement(instance.numbers(), 0);
  }

  /** Takes every item out. */
  clear(): void {
    this.#handle.run((calls, atlas) => calls.atlas_clear(atlas));
  }

  /** Makes every page larger. Each item stays where it is. */
  grow(page: Sides): void {
    const size = pair(page, "a page");
    this.#handle.run((calls, atlas) => calls.atlas_grow(atlas, ...size));
  }

  /** Makes every page smaller, and returns the items that had to move; or `undefined` if they do not fit. */
  shrink(page: Sides): AtlasMove[] | undefined {
    const size = pair(page, "a page");
    return this.#handle.run((calls, atlas) => calls.atlas_shrink(atlas, ...size))
      ? moves(this.#handle.instance)
      : undefined;
  }

  /** Packs the items afresh, so that inserting `roomFor` next will succeed. It returns `undefined` if there is no room. */
  repack(roomFor?: Rectangle): AtlasMove[] | undefined {
    return this.#repack(roomFor, -1);
  }

  /** The same, but it moves at most `limit` items. Without `roomFor`, call it again while it moves any. */
  repackWithin(roomFor: Rectangle | undefined, limit: number): AtlasMove[] | undefined {
    return this.#repack(roomFor, whole(limit, "the limit"));
  }

  #repack(item: Rectangle | undefined, limit: number): AtlasMove[] | undefined {
    const size = sides(item ?? [0, 0], 2, "an item", "invalid_item");
    const rotate = truth(item?.rotate ?? this.#rotate, "rotate", "invalid_item");
    const isDone = this.#handle.run((calls, atlas) =>
      calls.atlas_repack(atlas, Boolean(item), size[0], size[1], rotate, limit),
    );
    return isDone ? moves(this.#handle.instance) : undefined;
  }

  /** Where an item is now. */
  placement(id: number): Placement<Pair> {
    this.#handle.run((calls, atlas) => calls.atlas_placement(atlas, whole(id, "the id")));
    return placement(this.#handle.instance.numbers(), 0);
  }

  /** All items, by rising id. */
  items(): AtlasItem[] {
    this.#handle.run((calls, atlas) => calls.atlas_items(atlas));
    return records(this.#handle.instance, 1 + PLACEMENT, (at, start) => ({
      id: at[start],
      placement: placement(at, start + 1),
    }));
  }

  get itemCount(): number {
    return this.#totals()[0];
  }

  /** How many pages have been opened, empty ones too. */
  get pageCount(): number {
    return this.#totals()[1];
  }

  get pageSize(): Pair {
    const [, , width, height] = this.#totals();
    return [width, height];
  }

  /** The state of a page that has been opened. */
  page(index: number): AtlasPage {
    if (!this.#handle.run((calls, atlas) => calls.atlas_page(atlas, length(index, "the page")))) {
      throw new PackingError("invalid_argument", `there is no page ${index}: the atlas has ${this.pageCount}`);
    }
    const [items, fill, width, height] = this.#handle.instance.numbers();
    return { items, fill, extent: [width, height] };
  }

  /** The pages that have become empty since the last call, and still are. */
  takeEmptiedPages(): number[] {
    this.#handle.run((calls, atlas) => calls.atlas_take_emptied_pages(atlas));
    return records(this.#handle.instance, 1, (at, start) => at[start]);
  }

  /** A copy that gives the same answers to the same calls. */
  clone(): Atlas {
    const { instance, pointer } = this.#handle;
    return new Atlas(instance, (calls) => calls.atlas_clone(pointer), this.#rotate);
  }

  /** Its options, pages and items as bytes, which every later version restores. */
  save(): Uint8Array {
    this.#handle.run((calls, atlas) => calls.atlas_save(atlas));
    return new Uint8Array(this.#handle.instance.bytes());
  }

  /** Frees its memory now, and not only after it has been collected. Any later call but this is an error. */
  close(): void {
    this.#handle.close();
  }

  #totals(): Float64Array {
    this.#handle.run((calls, atlas) => calls.atlas_totals(atlas));
    return this.#handle.instance.numbers();
  }
}
