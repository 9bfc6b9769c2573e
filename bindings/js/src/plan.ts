// A plan has the fields of the JSON that the command writes.

/** A form of a plan: see `Plan.text`. */
export type Format = "json" | "layouts" | "csv" | "svg" | "html" | "labels" | "dxf" | "offcuts" | "summary" | "notes";

/** In the job's unit. One that has no finite decimal form is a fraction, such as "1/3", which `Number` does not read. */
export type Length = number | `${number}/${number}`;

/** A box, by its corner nearest to the bin's origin. */
export interface Region {
  position: Length[];
  size: Length[];
}

/** What a bin is. */
export interface Bin {
  material?: string;
  /** The index of its kind in the job's stock, and that kind's name. */
  stock: number;
  stock_id?: string;
  bin_size: Length[];
  outer_size?: Length[];
}

/** What names one of the job's items. */
export interface ItemName {
  id: string;
  /** Its `line` in the job, which by default counts from 1. */
  line: number;
  label?: string;
  set?: string;
  stop?: number;
}

/** One packed copy. */
export interface PlanPlacement extends Region, Partial<Omit<Bin, "outer_size">> {
  id: string;
  bin: number;
  bin_size: Length[];
  rotated: boolean;
  /** In a load, its turn in its bin, from 0. */
  order?: number;
  /** Where items share an id. */
  line?: number;
}

export interface Unplaced extends ItemName {
  count: number;
  reason: "no_room" | "too_large" | "too_heavy" | "empty";
}

/** It divides its `piece` on one axis. The blade starts at `position`, and takes `kerf` from there on. */
export interface Cut {
  stage: number;
  axis: number;
  position: Length;
  kerf: Length;
  piece: Region;
}

export interface LayoutItem extends ItemName, Region {
  rotated: boolean;
  /** As it lies: its finished size, its grain's axis, and the bands of its left, right, top and bottom edges. */
  finished_size?: Length[];
  grain?: number;
  bands?: (string | null)[];
}

/** The bins from `first_bin` on that are packed alike. */
export interface Layout extends Bin {
  first_bin: number;
  repeats: number;
  /** Of one of them. */
  cost: number;
  weight: number;
  gross_weight?: number;
  cut_length?: number;
  turns?: number;
  /** The axis along which a sheet's grain runs. */
  grain?: number;
  /** Of the left, the right, the top and the bottom, if a side has its own. */
  trim?: Length[];
  centre_of_gravity: number[];
  /** In loading order. */
  items: LayoutItem[];
  cuts: Cut[];
  blocked?: Region[];
  offcuts: Region[];
}

export interface Totals {
  bins: number;
  items: number;
  cost: number;
  /** No packing of the placed items costs less. */
  lower_bound: number;
  /** `false` means only that this is not proven. */
  optimal: boolean;
  /** The share of the bins' volume that items fill, from 0 to 1. */
  utilisation: number;
  /** How many cuts there are, how far the blade runs, and how often a piece is turned. */
  cuts?: number;
  cut_length?: number;
  turns?: number;
  /** These five are the Square Scheme's. */
  certified?: boolean;
  method?: string;
  epsilon?: number;
  delta?: number;
  groups?: number;
}

/** The fields of the format `layouts`. */
export interface PlanFields extends Totals {
  value: number;
  value_bound?: number;
  /** Why the search ended. */
  stop: "optimal" | "finished" | "effort" | "time" | "cancelled";
  unit?: string;
  weight_unit?: string;
  up_axis?: number;
  /** By each preference of the spec: from 0 to 1, and less is better. */
  scores?: Record<string, number>;
  /** What is left out. */
  unplaced: Unplaced[];
  materials?: (Totals & { material: string })[];
  /** The edge band to buy. */
  bands?: { id: string; thickness?: Length; edges: number; finished_length: number; length: number }[];
  /** What to buy. */
  stock: (Bin & { bins: number; cost: number })[];
  layouts: Layout[];
}

/** What came of a job. */
export interface Plan extends PlanFields {
  /** Every packed copy, in input order. The list is made when it is first read, since it grows with the counts. */
  readonly placements: PlanPlacement[];
  /** The plan in the same bytes as the command: by default JSON. "html" is the report, to print. */
  text(format?: Format): string;
  /** Its summary. */
  toString(): string;
}
