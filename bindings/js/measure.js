// The half of benches/node.rs that runs in Node. It calls the function that its argument names with the JSON of its
// standard input, and prints the answer. PACKING_PACKAGE is the folder of the built package.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

// @ts-expect-error Node can import only this file of the package, which has no types.
import { MaxRectsPacker } from "maxrects-packer/dist/maxrects-packer.mjs";
import potpack from "potpack";

/** @typedef {[number, number][]} Sizes */

/** @type {(file: string) => Promise<any>} */
const built = (file) => import(pathToFileURL(`${process.env.PACKING_PACKAGE}/dist/${file}`).href);
/** @type {typeof import("./src/index.js")} */
const { Atlas, solve } = await built("src/index.js");

const ROUNDS = 6;
const EFFORTS = [0, 1, 10, 100, 1000];

/**
 * What `work` gives, and the processor time of its first and its quickest run.
 * @template T
 * @param {() => Promise<T> | T} work
 */
async function timed(work) {
  const runs = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = process.cpuUsage();
    const result = await work();
    const { user, system } = process.cpuUsage(start);
    runs.push({ result, seconds: (user + system) / 1e6 });
  }
  return { result: runs[0].result, first: runs[0].seconds, seconds: Math.min(...runs.map((run) => run.seconds)) };
}

/** @type {Record<string, (input: any) => Promise<object>>} */
const functions = {
  async sizes() {
    /** @type {(name: string) => Promise<number>} */
    const gzipped = async (name) => atob((await built(`generated/${name}.js`)).default).length;
    return { library: await gzipped("library"), atlas: await gzipped("atlas") };
  },

  /** @param {import("./src/index.js").Job} job */
  async search(job) {
    const { result, ...times } = await timed(() => solve(job));
    return { plan: result.text("layouts"), ...times };
  },

  /** @param {{ spec: "atlas" | "atlas_fast", page: number[], sizes: Sizes }} input */
  async cache({ spec, page, sizes }) {
    /** @type {(atlas: import("./src/index.js").Atlas) => number} */
    const churn = (atlas) => {
      const ids = [];
      let [oldest, sum] = [0, 0];
      for (const size of sizes) {
        let item;
        while (!(item = atlas.insert(size))) atlas.remove(ids[oldest++]);
        ids.push(item.id);
        sum += item.placement.position[0] + 2 * item.placement.position[1];
      }
      return sum;
    };
    const { result, seconds } = await timed(async () => churn(await Atlas.create(page, { spec, maxPages: 1 })));
    return { sum: result, seconds };
  },

  /** @param {{ side: number, sizes: Sizes }} input */
  async pages({ side, sizes }) {
    const own = await timed(async () => {
      const job = { stock: [{ size: [side, side] }], items: sizes.map((size) => ({ size })) };
      return (await solve({ format: 1, spec: "sprites", ...job }, { effort: 0 })).bins;
    });
    const peer = await timed(() => {
      const packer = new MaxRectsPacker(side, side, 0);
      packer.addArray(sizes.map(([width, height]) => ({ width, height })));
      return packer.bins.length;
    });
    return { pages: own.result, seconds: own.seconds, peerPages: peer.result, peerSeconds: peer.seconds };
  },

  /** @param {{ maxSide: number, sizes: Sizes }} input */
  async smallestPage({ maxSide, sizes }) {
    const items = sizes.map((size) => ({ size }));
    const rows = [];
    for (const max_side of [undefined, maxSide]) {
      const fills = [];
      for (const effort of EFFORTS) {
        const plan = await solve(
          { format: 1, spec: "sprites", stock: [{ size: ["auto", "auto"], max_side }], items },
          { effort },
        );
        fills.push(plan.unplaced.length > 0 ? 0 : 100 * plan.utilisation);
      }
      rows.push(fills);
    }
    const [free, limited] = rows.map((fills) => fills.map((fill) => fill.toFixed(2)).join(", "));
    return {
      least: Math.min(...rows.flat()),
      peer: 100 * potpack(sizes.map(([w, h]) => ({ w, h }))).fill,
      fills: `at the efforts ${EFFORTS.join(", ")}: ${free}; with a largest side: ${limited}`,
    };
  },
};

console.log(JSON.stringify(await functions[process.argv[2]](JSON.parse(readFileSync(0, "utf8")))));
