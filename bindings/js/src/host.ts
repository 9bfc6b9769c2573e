// The other end of wasm/host.rs. A module is text in a script, so it needs no file, no request and no bundler's help.

import { type ErrorKind, PackingError } from "./error.js";

/** An address in a module's memory. 0 is none. */
export type Pointer = number;

interface Exports {
  memory: WebAssembly.Memory;
  numbers(): Pointer;
  buffer_new(length: number): Pointer;
  buffer_start(buffer: Pointer): Pointer;
}

const encoder: { encode(text: string): Uint8Array } = new TextEncoder();
const decoder: { decode(bytes: ArrayBuffer): string } = new TextDecoder("utf-8", { ignoreBOM: true });

/** A running module, with the functions `Calls`. */
export class Instance<Calls> {
  /** Asked during a search whether to go on. It must not throw. */
  progress: (done: number) => boolean = () => true;
  /** Whether a call has trapped, after which its memory cannot be trusted. */
  isBroken: boolean = false;
  /** What the module is to be given. */
  readonly imports: object;
  #exports!: Calls & Exports;
  #error: PackingError | undefined;
  #bytes: ArrayBuffer = new ArrayBuffer(0);
  #numbers: Float64Array = new Float64Array(0);

  constructor(module: object) {
    const copy = (start: Pointer, length: number): ArrayBuffer =>
      this.#exports.memory.buffer.slice(start >>> 0, (start >>> 0) + (length >>> 0));
    const host = {
      milliseconds: (): number => performance.now(),
      progress: (done: number): boolean => this.progress(done),
      bytes: (start: Pointer, length: number): void => {
        this.#bytes = copy(start, length);
      },
      error: (kind: Pointer, kindLength: number, item: number, message: Pointer, length: number): void => {
        const name = decoder.decode(copy(kind, kindLength)) as ErrorKind;
        this.#error = new PackingError(name, decoder.decode(copy(message, length)), item < 0 ? undefined : item);
      },
    };
    // The page's reader of zip files links in a source of random numbers, for writing them. Nothing calls it.
    const imports: WebAssembly.Imports = { host };
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      (imports[from] ??= {})[name] ??= (): never => {
        throw new Error(`${name} is not provided`);
      };
    }
    this.imports = imports;
  }

  /** Takes the module once it has been given its imports. */
  attach({ exports }: { exports: object }): this {
    this.#exports = exports as Calls & Exports;
    return this;
  }

  /** Makes a call, and throws the error that it reported. */
  run<T>(call: (calls: Calls) => T): T {
    if (this.isBroken) throw new PackingError("internal", "an earlier call met a bug, or ran out of memory");
    let result: T;
    try {
      result = call(this.#exports);
    } catch (cause) {
      if (cause instanceof PackingError) throw cause;
      this.isBroken = true;
      throw new PackingError("internal", "the library met a bug, or ran out of memory", undefined, { cause });
    }
    const error = this.#error;
    if (error === undefined) return result;
    this.#error = undefined;
    throw error;
  }

  /** Copies an argument into the module. The call that is given it frees it. */
  buffer(content: string | Uint8Array): Pointer {
    const bytes = typeof content === "string" ? encoder.encode(content) : content;
    const buffer = this.#exports.buffer_new(bytes.length);
    if (buffer === 0) throw new PackingError("out_of_memory", "there is not enough memory for this input");
    new Uint8Array(this.#exports.memory.buffer).set(bytes, this.#exports.buffer_start(buffer) >>> 0);
    return buffer;
  }

  /** The few numbers of the last answer, until the next call. */
  numbers(): Float64Array {
    // A view is emptied when the memory grows.
    if (this.#numbers.length === 0) {
      this.#numbers = new Float64Array(this.#exports.memory.buffer, this.#exports.numbers() >>> 0, 16);
    }
    return this.#numbers;
  }

  /** Takes the bytes of the last answer. */
  bytes(): ArrayBuffer {
    const bytes = this.#bytes;
    this.#bytes = new ArrayBuffer(0);
    return bytes;
  }

  text(): string {
    return decoder.decode(this.bytes());
  }
}

/** Gives the instance that all share, or a new one once that is broken. */
export type Loaded<Calls> = () => Instance<Calls>;

/** Compiles a module, gzipped and in base 64, when it is first asked for. */
export function lazily<Calls>(packed: string): () => Promise<Loaded<Calls>> {
  const load = async (): Promise<Loaded<Calls>> => {
    const text = atob(packed);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());
    let instance = new Instance<Calls>(module);
    // Browsers limit the size of what they instantiate at once, so that is left for after a trap.
    instance.attach(await WebAssembly.instantiate(module, instance.imports as WebAssembly.Imports));
    return () => {
      if (!instance.isBroken) return instance;
      const next = new Instance<Calls>(module);
      return (instance = next.attach(new WebAssembly.Instance(module, next.imports as WebAssembly.Imports)));
    };
  };
  let loading: Promise<Loaded<Calls>> | undefined;
  return () => (loading ??= load());
}

const unreachable: FinalizationRegistry<() => void> = new FinalizationRegistry((free) => free());

/** An object in a module's memory. It is freed on request, or some time after nothing refers to it. */
export class Handle<Calls> {
  #pointer: Pointer;
  readonly #free: () => void;

  constructor(
    readonly instance: Instance<Calls>,
    pointer: Pointer,
    free: (calls: Calls, pointer: Pointer) => void,
  ) {
    this.#pointer = pointer;
    this.#free = freeing(instance, pointer, free);
    unreachable.register(this, this.#free, this);
  }

  get pointer(): Pointer {
    if (this.#pointer === 0) throw new PackingError("invalid_argument", "it has been closed");
    return this.#pointer;
  }

  /** Makes a call on it. */
  run<T>(call: (calls: Calls, pointer: Pointer) => T): T {
    const { instance, pointer } = this;
    return instance.run((calls) => call(calls, pointer));
  }

  close(): void {
    if (unreachable.unregister(this)) this.#free();
    this.#pointer = 0;
  }
}

/** Apart from the handle, which a closure would keep alive. */
function freeing<Calls>(
  instance: Instance<Calls>,
  pointer: Pointer,
  free: (calls: Calls, pointer: Pointer) => void,
): () => void {
  return () => {
    if (!instance.isBroken) instance.run((calls) => free(calls, pointer));
  };
}
