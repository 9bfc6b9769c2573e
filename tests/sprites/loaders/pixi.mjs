// node pixi.mjs LOADERS SHEET.json: prints each sprite as pixi.js would draw it, and the frames of each animation.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import process from "node:process";

const [loaders, file] = process.argv.slice(2);
const require = createRequire(resolve(loaders, "package.json"));
globalThis.navigator ??= { userAgent: "" };
const { Assets, BufferImageSource, DOMAdapter, Texture, extensions, updateQuadBounds } = require("pixi.js");
const { PNG } = require("pngjs");

// Files stand in for a server, and pngjs for a browser's decoder.
DOMAdapter.set({
  getBaseUrl: () => "/",
  fetch: async (path) => ({ json: async () => JSON.parse(readFileSync(path, "utf8")) }),
});
extensions.add({
  extension: { type: "load-parser", priority: 10 },
  id: "pngjs",
  name: "pngjs",
  test: (path) => path.endsWith(".png"),
  async load(path) {
    const { data, width, height } = PNG.sync.read(readFileSync(path));
    return new Texture({ source: new BufferImageSource({ resource: data, width, height }) });
  },
});

// Samples the page at the middle of each pixel of the texture's quad, as a graphics card does.
function draw(texture) {
  const { orig, source, uvs } = texture;
  const pixels = Buffer.alloc(4 * orig.width * orig.height);
  const quad = {};
  updateQuadBounds(quad, { _x: 0, _y: 0 }, texture);
  for (let y = quad.minY; y < quad.maxY; y++) {
    for (let x = quad.minX; x < quad.maxX; x++) {
      const across = (x + 0.5 - quad.minX) / (quad.maxX - quad.minX);
      const down = (y + 0.5 - quad.minY) / (quad.maxY - quad.minY);
      const u = uvs.x0 + across * (uvs.x1 - uvs.x0) + down * (uvs.x3 - uvs.x0);
      const v = uvs.y0 + across * (uvs.y1 - uvs.y0) + down * (uvs.y3 - uvs.y0);
      const from = 4 * (Math.floor(v * source.height) * source.width + Math.floor(u * source.width));
      source.resource.copy(pixels, 4 * (y * orig.width + x), from, from + 4);
    }
  }
  return [orig.width, orig.height, pixels.toString("hex")];
}

await Assets.init({ skipDetections: true });
const first = await Assets.load(resolve(file));
const print = (...fields) => process.stdout.write(`${fields.join("\t")}\n`);
for (const sheet of [first, ...first.linkedSheets]) {
  for (const name of Object.keys(sheet.textures)) {
    print("sprite", name, ...draw(Texture.from(name)));
  }
  for (const [name, frames] of Object.entries(sheet.animations)) {
    print("animation", name, ...frames.map((frame) => frame.label));
  }
}
