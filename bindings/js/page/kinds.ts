// The jobs that the page offers: what their tables are called, which settings they show, and their examples.

/** The fields of a job but for its tables, by paths such as `rules.padding`. `decimal_mark` is the page's own. */
export type Settings = Record<string, unknown>;

/** A setting that is typed, or a choice among sets of them. */
export type Field =
  { label: string; path: string; placeholder: string } | { label: string; choices: Record<string, Settings> };

export interface Kind {
  name: string;
  dimensions: number;
  /** The heading of each table, and its example in CSV. */
  items: { title: string; example: string };
  stock: { title: string; example: string; hint: string };
  settings: Settings;
  fields: Field[];
  /** The settings that are folded away. */
  more: Field[];
  /** The formats that it offers besides the report, the CSV and the JSON. */
  formats: ("labels" | "dxf" | "svg" | "offcuts")[];
}

function typed(label: string, rule: string, placeholder: string = "0"): Field {
  return { label, path: `rules.${rule}`, placeholder };
}

function chosen(label: string, path: string, values: Record<string, unknown>): Field {
  return { label, choices: Object.fromEntries(Object.entries(values).map(([name, it]) => [name, { [path]: it }])) };
}

const UNIT: Field = chosen("Lengths are in", "unit", { mm: "mm", cm: "cm", m: "m", inches: "in", feet: "ft" });
const WEIGHT_UNIT: Field = chosen("Weights are in", "weight_unit", { g: "g", kg: "kg", t: "t", oz: "oz", lb: "lb" });
const SEARCH: Field = chosen("Search", "limits.effort", {
  Quick: 20,
  Normal: undefined,
  Long: 30_000,
  "Until stopped": 1e9,
});
const COMMON: Field[] = [
  chosen("What fits nowhere", "rules.skip_unfit", { "Is an error": undefined, "Is left out": true }),
  chosen("Decimal mark", "decimal_mark", {
    Automatic: undefined,
    "Point: 1,200.5": "point",
    "Comma: 1.200,5": "comma",
  }),
];
const KERF: Field = typed("Saw kerf", "padding");
const TURNING: Field = {
  label: "Items may turn",
  choices: {
    "Staying upright": { "rules.upright": true, "rules.rotate": undefined },
    "Any way": { "rules.upright": false, "rules.rotate": true },
    "Not at all": { "rules.upright": false, "rules.rotate": undefined },
  },
};
const SUPPORT: Field = chosen("Support below", "rules.support", {
  "100%": 100,
  "90%": 90,
  "75%": 75,
  "50%": 50,
  None: 0,
});
const BALANCE: Field = chosen("Balance", "rules.balance", {
  Any: undefined,
  "Within 10%": 10,
  "Within 5%": 5,
});
const CLEARANCE: Field = typed("Gap to the walls", "clearance");
const LOAD: Settings = { unit: "cm", weight_unit: "kg", "rules.upright": true, "rules.support": 75 };

/** The stock of an example takes items of any material, so that a first paste of items alone runs. */
export const KINDS: Kind[] = [
  {
    name: "Sheets",
    dimensions: 2,
    items: {
      title: "Parts",
      example: `Name,Length,Width,Qty,Material,Grain
        Side,720,560,8,Oak 18,yes
        Door,715,396,8,Oak 18,yes
        Shelf,764,520,6,Oak 18
        Rail,764,100,8,Oak 18
        Back,796,716,4,MDF 4`,
    },
    stock: {
      title: "Sheets",
      hint: "An empty quantity is as many as it takes, and an empty material is any.",
      example: `Name,Length,Width,Qty,Material,Price
        Board,2800,2070`,
    },
    settings: {
      spec: "panel_saw",
      unit: "mm",
      "rules.padding": "3.2",
      "rules.margin": "10",
      "rules.rotate": true,
      "rules.guillotine": true,
      "rules.stages": 3,
    },
    fields: [
      UNIT,
      KERF,
      typed("Trim at each edge", "margin"),
      chosen("Parts may turn", "rules.rotate", { "Unless grained": true, Never: undefined }),
      {
        label: "Cuts",
        choices: {
          "Saw, 2 stages": { "rules.guillotine": true, "rules.stages": 2 },
          "Saw, 3 stages": { "rules.guillotine": true, "rules.stages": 3 },
          "Saw, any stages": { "rules.guillotine": true, "rules.stages": "any" },
          "Router or laser": { "rules.guillotine": false, "rules.stages": "any" },
        },
      },
      SEARCH,
    ],
    more: [
      typed("Smallest offcut", "min_offcut", "such as 300x100"),
      typed("Edge band thickness", "band_thickness"),
      chosen("Cut sizes", "rules.deduct_bands", { "As listed": undefined, "Less the bands": true }),
      ...COMMON,
    ],
    formats: ["labels", "dxf", "svg", "offcuts"],
  },
  {
    name: "Bars",
    dimensions: 1,
    items: {
      title: "Pieces",
      example: `Name,Length,Qty,Profile
        Post,2150,6,40x40
        Rail,1460,10,40x40
        Brace,870,8,40x40
        Stub,380,14,40x40`,
    },
    stock: {
      title: "Bars",
      hint: "An empty quantity is as many as it takes, and an empty profile is any.",
      example: `Name,Length,Qty,Profile,Price
        Long,6000,,,32
        Short,4000,,,23`,
    },
    settings: { spec: "panel_saw", unit: "mm", "rules.padding": "3" },
    fields: [UNIT, KERF, typed("Trim at each end", "margin"), SEARCH],
    more: [typed("Shortest offcut", "min_offcut", "such as 300"), ...COMMON],
    formats: ["labels", "svg", "offcuts"],
  },
  {
    name: "Pallet",
    dimensions: 3,
    items: {
      title: "Cartons",
      example: `Name,Length,Width,Height,Qty,Weight
        Tins,40,30,20,24,14
        Pasta,60,40,25,8,9
        Crisps,40,40,30,6,2`,
    },
    stock: {
      title: "Pallets",
      hint: "The height is that of the load, without the pallet.",
      example: `Name,Length,Width,Height,Qty,Max weight
        Euro pallet,120 cm,80 cm,160 cm,,900 kg`,
    },
    settings: { spec: "pallet", ...LOAD },
    fields: [UNIT, WEIGHT_UNIT, TURNING, SUPPORT, SEARCH],
    more: [BALANCE, ...COMMON],
    formats: ["svg"],
  },
  {
    name: "Truck",
    dimensions: 3,
    items: {
      title: "Cargo",
      example: `Name,Length,Width,Height,Qty,Weight,Stop
        Fridge,70,65,180,3,68,3
        Washer,62,60,88,6,72,2
        Oven,66,64,68,4,38,1
        Microwave,56,44,34,8,14,1`,
    },
    stock: {
      title: "Vehicles",
      hint: "Give the inside of the load space. Stop 1 is unloaded first.",
      example: `Name,Length,Width,Height,Qty,Payload
        Van,330 cm,170 cm,190 cm,,1100 kg`,
    },
    settings: { spec: "truck", ...LOAD },
    fields: [UNIT, WEIGHT_UNIT, TURNING, SUPPORT, SEARCH],
    more: [BALANCE, CLEARANCE, ...COMMON],
    formats: ["svg"],
  },
  {
    name: "Parcel",
    dimensions: 3,
    items: {
      title: "Goods",
      example: `Name,Length,Width,Height,Qty,Weight
        Kettle,24,18,26,1,1.4
        Mug,12,10,11,6,0.4
        Cookbook,26,20,3,2,1.1`,
    },
    stock: {
      title: "Boxes",
      hint: "Give their inner sides. The smallest that will do is chosen.",
      example: `Name,Length,Width,Height,Max weight
        Small,30,22,15,10
        Medium,40,30,27,20
        Large,60,40,40,30`,
    },
    settings: { spec: "parcel", unit: "cm", weight_unit: "kg", "rules.rotate": true },
    fields: [
      UNIT,
      WEIGHT_UNIT,
      chosen("Items may turn", "rules.rotate", { "Any way": true, "Not at all": false }),
      CLEARANCE,
      SEARCH,
    ],
    more: [typed("Gap between items", "padding"), ...COMMON],
    formats: ["svg"],
  },
];
