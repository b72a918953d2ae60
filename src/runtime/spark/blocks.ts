// A block is a value behind its address. A shuffle mixes blocks up, and their addresses put them in order again.
import { deserialize, serialize } from 'node:v8';

export const ADDRESS_BYTES = 12;

export interface Address {
  /** The task that made it, counted within its round. */
  readonly task: number;
  readonly sequence: number;
  /** Which input of the next step it belongs to. */
  readonly input: number;
}

export function makeBlock({ task, sequence, input }: Address, value: unknown): Buffer {
  const address = Buffer.alloc(ADDRESS_BYTES);
  [task, sequence, input].forEach((number, index) => void address.writeUInt32LE(number, 4 * index));
  return Buffer.concat([address, serialize(value)]);
}

export function addressOf(block: Buffer): Address {
  return { task: block.readUInt32LE(0), sequence: block.readUInt32LE(4), input: block.readUInt32LE(8) };
}

export function valueOfBlock<Value>(block: Buffer): Value {
  return deserialize(block.subarray(ADDRESS_BYTES));
}

export function compareAddresses(left: Address, right: Address): number {
  return left.task - right.task || left.sequence - right.sequence;
}
