import { PigpipeError } from '../errors/pigpipe-error.ts';
import { Arena } from './arena.ts';
import { FARTHEST_READ, HASH_KEY_BYTES, PADDING, SPAN_BYTES } from './constants.ts';
import { binary } from './generated/binary.ts';
import type * as KernelExports from './generated/exports.ts';

export type Kernels = typeof KernelExports;
/** A position in a workspace's memory. */
export type Address = number;

/** Bytes in a workspace. */
export interface Extent {
  readonly address: Address;
  readonly length: number;
}

interface ViewType<View> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
}

type Use = 'reading' | 'writing' | 'scratch';

const PAGE_BYTES = 64 * 1024;
/**
 * V8 counts each size of a memory towards its next garbage collection, so one grows in few steps: to the first of these
 * that is enough, and then by half. Memory costs nothing until it is written to.
 */
const SIZES = [0.5, 6, 24, 64, 256, 1024].map((mebibytes) => mebibytes * 1024 * 1024);
/** Addresses cross into JavaScript as signed 32-bit integers. */
const MAX_BYTES = 2 ** 31 - 12 * 1024 * 1024;
const MOST_IDLE = 4;
const LARGEST_KEPT_BYTES = 64 * 1024 * 1024;

const HASH_KEY = Uint8Array.from({ length: HASH_KEY_BYTES }, () => 256 * Math.random());

let compiled: WebAssembly.Module | undefined;
/** Kept apart by use: a workspace that served both a reader and a writer would stay as large as the larger. */
const idle: Record<Use, Workspace[]> = { reading: [], writing: [], scratch: [] };

/**
 * The kernels, with a memory that is allocated like a stack. Whoever keeps data in it across an `await` acquires a
 * workspace of their own; one that is never released is simply collected.
 */
export class Workspace {
  readonly kernels: Kernels;
  readonly #pool: Workspace[];
  protected readonly bottom: Address;
  #top: Address;
  #buffer: ArrayBuffer;
  #memory: Uint8Array;
  readonly #arena = new Arena();
  #lender: Arena | undefined;

  static acquire(use: Use): Workspace {
    return idle[use].pop() ?? new Workspace(idle[use]);
  }

  protected constructor(pool: Workspace[]) {
    this.#pool = pool;
    compiled ??= new WebAssembly.Module(Buffer.from(binary, 'base64'));
    this.kernels = new WebAssembly.Instance(compiled).exports as unknown as Kernels;
    this.#buffer = this.kernels.memory.buffer;
    this.#memory = new Uint8Array(this.#buffer);
    this.#memory.set(HASH_KEY, this.kernels.hashKeyAddress());
    this.kernels.computePowers();
    this.bottom = aligned(this.kernels.firstFreeAddress() + PADDING);
    this.#top = this.bottom;
  }

  release(): void {
    this.clear();
    // WebAssembly memory never shrinks.
    if (this.#pool.length < MOST_IDLE && this.#buffer.byteLength <= LARGEST_KEPT_BYTES) this.#pool.push(this);
  }

  get usedBytes(): number {
    return this.#top - this.bottom;
  }

  clear(): void {
    this.#top = this.bottom;
  }

  /** Runs `work`, then frees what it allocated. */
  scoped<Result>(work: () => Result): Result {
    const top = this.#top;
    try {
      return work();
    } finally {
      this.#top = top;
    }
  }

  /** Uninitialised, padded memory. This may invalidate every view. */
  allocate(byteLength: number): Address {
    const address = this.#top;
    const top = aligned(address + byteLength + PADDING);
    this.reach(top);
    this.#top = top;
    return address;
  }

  /** Grows the memory, if need be, to hold everything below an address. */
  protected reach(address: Address): void {
    const top = address + FARTHEST_READ;
    if (top <= this.#memory.length) return;
    if (top > MAX_BYTES) throw new PigpipeError('LIMIT_EXCEEDED', 'one batch of rows needs more than 2 GB.');
    const size = Math.min(SIZES.find((step) => step >= top) ?? 1.5 * top, MAX_BYTES);
    this.kernels.memory.grow(Math.ceil((size - this.#buffer.byteLength) / PAGE_BYTES));
    this.#buffer = this.kernels.memory.buffer;
    this.#memory = new Uint8Array(this.#buffer);
  }

  zeros(byteLength: number): Address {
    const address = this.allocate(byteLength);
    this.#memory.fill(0, address, address + byteLength);
    return address;
  }

  /** Room for `count` spans: pairs of a start and an end address, in which a start of 0 is a null. */
  allocateSpans(count: number): Address {
    return this.allocate(count * SPAN_BYTES);
  }

  /** Copies data in, to new memory. */
  put(data: ArrayBufferView): Address {
    const address = this.allocate(data.byteLength);
    this.write(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), address);
    return address;
  }

  write(bytes: ArrayLike<number>, address: Address): void {
    this.#memory.set(bytes, address);
  }

  /** Copies data out: into an arena while there is one, and otherwise into a buffer of its own. */
  get<View>(type: ViewType<View>, address: Address, length: number): View {
    const bytes = this.bytes(address, length * type.BYTES_PER_ELEMENT);
    const copy = this.#lender?.allocate(bytes.length) ?? new Uint8Array(bytes);
    if (this.#lender) copy.set(bytes);
    return new type(copy.buffer as ArrayBuffer, copy.byteOffset, length);
  }

  /** Runs `work` such that what it copies out lasts only until the next call of this. */
  lending<Result>(work: () => Result): Result {
    this.#arena.reset();
    return this.copyingInto(this.#arena, work);
  }

  /** The same with the caller's arena, which the caller resets. */
  copyingInto<Result>(arena: Arena | undefined, work: () => Result): Result {
    this.#lender = arena;
    try {
      return work();
    } finally {
      this.#lender = undefined;
    }
  }

  /** Copies within the workspace. The two places may overlap. */
  copy({ address, length }: Extent, target: Address): void {
    this.#memory.copyWithin(target, address, address + length);
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.#buffer, address, length);
  }

  /** The same view with Buffer's methods, which is slower to make. */
  buffer(address: Address, length: number): Buffer {
    return Buffer.from(this.#buffer, address, length);
  }

  int32s(address: Address, length: number): Int32Array {
    return new Int32Array(this.#buffer, address, length);
  }

  /** The bytes of one span that is not null. */
  spanAt(spans: Address, index: number): Uint8Array {
    const span = this.int32s(spans + index * SPAN_BYTES, 2);
    return this.bytes(span[0], span[1] - span[0]);
  }
}

export function aligned(address: Address): Address {
  return Math.ceil(address / 16) * 16;
}

/** Lends a workspace for synchronous work. */
export function withWorkspace<Result>(work: (workspace: Workspace) => Result): Result {
  const workspace = Workspace.acquire('scratch');
  try {
    return work(workspace);
  } finally {
    workspace.release();
  }
}
