// Small jobs that between them reach every kind of packer, and every field of a plan.

/** `count` sizes from a fixed seed, each side from 1 to `most`. */
export function sizes(count, dimensions, most) {
  let state = 7;
  const side = () => 1 + ((state = (state * 48271) % 2147483647) % most);
  return Array.from({ length: count }, () => Array.from({ length: dimensions }, side));
}

const items = (count, dimensions, most, more = () => ({})) =>
  sizes(count, dimensions, most).map((size, index) => ({ size, ...more(index) }));
const job = (fields) => ({ format: 1, limits: { effort: 2 }, ...fields });

const FOUR_AXES = `format = 1
packer = { kind = "product", axes = ["h", "h", "h", "h"], class_step = "1/10" }
algorithms.h = { kind = "improved-harmonic", n = 7 }`;

export const JOBS = {
  saw: job({
    spec: "panel_saw",
    unit: "mm",
    bands: [{ id: "oak", thickness: 2 }],
    stock: [{ id: "board", size: [2440, 1220], cost: 45, grain: "along", blocked: ["50x50@0,1100"] }],
    items: [
      { id: "door", label: "Tür", size: [715, 396.5], count: 5, material: "oak", grain: true, band_l1: "oak" },
      { id: "shelf", size: ["22 1/3 cm", 500], count: 7, material: "mdf", set: "a" },
      { id: "top", size: [3000, 600], material: "oak" },
    ],
    rules: { rotate: true, kerf: 3.2, trim: 10, deduct_bands: true, min_offcut: [300, 100], skip_unfit: true },
  }),
  bars: job({
    stock: [
      { size: [600], cost: 5 },
      { size: [400], count: 2, cost: 3 },
    ],
    items: items(30, 1, 350),
  }),
  sheets: job({ stock: [{ size: [100, 100] }], items: items(40, 2, 60), rules: { rotate: true } }),
  sprites: job({
    spec: "sprites",
    stock: [{ size: ["auto", "auto"], max_side: 128, max_pages: "any" }],
    items: items(60, 2, 40),
    rules: { padding: 1, align: 2 },
  }),
  pallet: job({
    spec: "pallet",
    weight_unit: "kg",
    stock: [{ size: [120, 90, 80], max_weight: 300, tare: 20, outer: [120, 105, 80] }],
    items: items(4, 3, 50, (index) => ({ count: 9, weight: 2.5 + index, max_load: 60 })),
  }),
  truck: job({
    spec: "truck",
    stock: [{ size: [300, 180, 170] }],
    items: items(9, 3, 110, (index) => ({ count: 2, weight: 10 + index, stop: 1 + (index % 3) })),
  }),
  parcel: job({ spec: "parcel", stock: [{ size: [20, 20, 20] }, { size: [40, 30, 30] }], items: items(7, 3, 19) }),
  schedule: job({ spec: { toml: FOUR_AXES }, stock: [{ size: [10, 10, 10, 10] }], items: items(20, 4, 8) }),
  online: job({ spec: "strange_harmonic", stock: [{ size: [100, 100] }], items: items(50, 2, 100) }),
  squares: job({
    spec: "square_scheme",
    stock: [{ size: [100, 100] }],
    items: sizes(40, 1, 60).map(([side]) => ({ size: [side, side] })),
  }),
};
