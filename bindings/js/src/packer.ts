// The online packer.

import { length, noMore, refusal, seed, truth } from "./arguments.js";
import { type ErrorKind, PackingError } from "./error.js";
import { Handle } from "./host.js";
import { type Axis, type Item, type Placement, type Sides, listed, sides } from "./item.js";
import { type Calls, library } from "./library.js";

export interface PackerOptions {
  /** The name of a shipped online spec, or the text of another. By default "dense". */
  spec?: string | { toml: string } | undefined;
  /** Whether items may turn by quarters. */
  rotate?: boolean | undefined;
  /** Whether they turn about the vertical axis, and only so. */
  upright?: boolean | undefined;
  /** The vertical axis. By default y. */
  upAxis?: Axis | undefined;
  /** The least gap between two items. */
  padding?: number | undefined;
  /** The least gap between an item and the border. */
  margin?: number | undefined;
  /** Positions are multiples of it. */
  align?: number | undefined;
  /** Seeds the coin of a randomised spec. */
  seed?: number | bigint | undefined;
  /** Allows `takeClosedBins`. */
  trackClosedBins?: boolean | undefined;
  /** Puts a lower bound in the summary. */
  trackLowerBound?: boolean | undefined;
}

export interface PackerPlacement extends Placement {
  /** Whether the bin is the smaller kind of a spec with two sizes of bin. */
  shortBin: boolean;
}

/** A packer's totals so far, and the sides of its bins. */
export interface Summary {
  items: number;
  bins: number;
  /** The same as `bins`, except that a short bin (1 by z) counts as z. */
  cost: number;
  /** The share of the bins' volume that items fill, from 0 to 1. */
  utilisation: number;
  /** No packing of these items costs less. It needs `trackLowerBound`. */
  lowerBound: number | undefined;
  /** Those given, unless the spec has augmented bins. */
  binSize: number[];
  /** The same as `binSize` if the spec has one size of bin. */
  shortBinSize: number[];
}

interface Setting {
  dimensions: number;
  rotate: boolean;
  upright: boolean;
  upAxis: number;
}

function axisIndex(axis: Axis, what: string, kind?: ErrorKind): number {
  const index = ["x", "y", "z", 0, 1, 2].indexOf(axis);
  if (index < 0) throw refusal(what, axis, '"x", "y" or "z", or the index of one', kind);
  return index % 3;
}

/** Places items one after another, and never moves one. A refused item leaves it unchanged. */
export class Packer {
  readonly #handle: Handle<Calls>;
  readonly #setting: Setting;

  private constructor(handle: Handle<Calls>, setting: Setting) {
    this.#handle = handle;
    this.#setting = setting;
  }

  /** Makes a packer for bins of one to four sides. All lengths are whole numbers. */
  static async create(bin: Sides, options: PackerOptions = {}): Promise<Packer> {
    const { spec = "dense", rotate = false, upright = false, upAxis = "y", padding = 0, margin = 0, ...more } = options;
    const { align = 1, seed: chosen = 0, trackClosedBins = false, trackLowerBound = false, ...rest } = more;
    noMore(rest);
    const text: unknown = typeof spec === "string" ? spec : (Object(spec) as { toml?: unknown }).toml;
    if (typeof text !== "string") throw refusal("spec", spec, "a name, or { toml } with the text of one");
    const size = Uint32Array.from(sides(bin, listed(bin).length, "the bin", "invalid_argument"));
    const setting: Setting = {
      dimensions: size.length,
      rotate: truth(rotate, "rotate"),
      upright: truth(upright, "upright"),
      upAxis: axisIndex(upAxis, "upAxis"),
    };
    const numbers = [
      length(padding, "padding"),
      length(margin, "margin"),
      length(align, "align"),
      setting.upAxis,
      seed(chosen),
    ] as const;
    const tracks = [truth(trackClosedBins, "trackClosedBins"), truth(trackLowerBound, "trackLowerBound")] as const;
    const instance = (await library())();
    const pointer = instance.run((calls) =>
      calls.packer_new(
        instance.buffer(text),
        text !== spec,
        instance.buffer(new Uint8Array(size.buffer)),
        ...numbers,
        ...tracks,
      ),
    );
    return new Packer(new Handle(instance, pointer, (calls, packer) => calls.packer_free(packer)), setting);
  }

  /** Places one item. */
  place(item: Item): PackerPlacement {
    const { instance, pointer } = this.#handle;
    const count = this.#setting.dimensions;
    const size = sides(item, count, "an item", "invalid_item");
    const [rotate, up] = this.#turns(item);
    instance.run((calls) => calls.packer_place(pointer, size[0], size[1] ?? 0, size[2] ?? 0, size[3] ?? 0, rotate, up));
    const at = instance.numbers();
    const placement: PackerPlacement = { bin: at[0], position: [], size: [], rotated: at[1] > 0, shortBin: at[2] > 0 };
    for (let axis = 0; axis < count; axis++) {
      placement.position.push(at[3 + axis]);
      placement.size.push(at[7 + axis]);
    }
    return placement;
  }

  /** Whether an item may turn, and a bit for each side that may then point up, or 0 if any may. */
  #turns(item: Item): [boolean, number] {
    const { rotate, upright, upAxis } = this.#setting;
    const vertical = 1 << upAxis;
    let up = truth(item.upright ?? upright, "upright", "invalid_item") ? vertical : 0;
    if (item.up !== undefined) {
      if (!Array.isArray(item.up) || item.up.length === 0)
        throw refusal("up", item.up, "a list of axes", "invalid_item");
      up = (item.up as Axis[]).reduce<number>((bits, axis) => bits | (1 << axisIndex(axis, "up", "invalid_item")), 0);
    }
    if (truth(item.rotate ?? (up > 0 || rotate || upright), "rotate", "invalid_item")) return [true, up];
    if (up > 0 && !(up & vertical)) throw new PackingError("invalid_item", "`up` needs a turn, but it may not rotate");
    return [false, 0];
  }

  /** Places items in order. It stops at the first that it refuses: those before it are the error's `placed`. */
  placeMany(items: Iterable<Item>): PackerPlacement[] {
    const placed: PackerPlacement[] = [];
    try {
      for (const item of items) placed.push(this.place(item));
    } catch (error) {
      if (!(error instanceof PackingError)) throw error;
      const message = `item ${placed.length}: ${error.message}`;
      throw Object.assign(new PackingError(error.kind, message, placed.length), { placed });
    }
    return placed;
  }

  /** The bins that have closed for good since the last call. It needs `trackClosedBins`. */
  takeClosedBins(): number[] {
    this.#handle.run((calls, packer) => calls.packer_take_closed_bins(packer));
    return Array.from(new Float64Array(this.#handle.instance.bytes()));
  }

  /** Closes every open bin. Later items go into new bins. */
  flush(): void {
    this.#handle.run((calls, packer) => calls.packer_flush(packer));
  }

  /** The totals so far. */
  summary(): Summary {
    this.#handle.run((calls, packer) => calls.packer_summary(packer));
    const [items, bins, cost, utilisation, bound, ...sizes] = new Float64Array(this.#handle.instance.bytes());
    const binSize = sizes.splice(0, this.#setting.dimensions);
    const lowerBound = Number.isNaN(bound) ? undefined : bound;
    return { items, bins, cost, utilisation, lowerBound, binSize, shortBinSize: sizes };
  }

  /** Frees its memory now, and not only after it has been collected. Any later call but this is an error. */
  close(): void {
    this.#handle.close();
  }
}
