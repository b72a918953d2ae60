// The rarer encodings are turned into PLAIN, a whole page at a time.

import { Damage, requireSound, Unsupported } from '../../formats/parquet/damage.ts';
import type { Encoding, PhysicalType } from '../../formats/parquet/metadata.ts';
import type { Input } from '../../io/input.ts';
import type { Region } from '../../kernels/region.ts';
import type { Address, Extent, Workspace } from '../../kernels/workspace.ts';
import { requireAllowed } from './refusals.ts';

const BAD_DELTAS = 'delta encoding that does not add up';

interface Decoding {
  readonly workspace: Workspace;
  readonly input: Input;
  readonly type: PhysicalType;
  readonly width: number;
  readonly mostValues: number;
  readonly target: Region;
}

export function toPlain(decoding: Decoding, encoding: Encoding, values: Extent): Extent {
  const { workspace, type, width, target } = decoding;
  const { address, length } = values;
  if (encoding === 'BYTE_STREAM_SPLIT' && width > 0 && type !== 'BOOLEAN') {
    requireSound(length % width === 0, 'byte streams of different lengths');
    workspace.kernels.joinStreams(address, length / width, width, target.reserve(length));
    return { address: target.address, length };
  }
  if (encoding === 'DELTA_BINARY_PACKED' && (type === 'INT32' || type === 'INT64')) {
    const plainBytes = width * countDeltas(decoding, address);
    const end = workspace.kernels.unpackDeltas(address, address + length, width, reserve(decoding, plainBytes));
    requireSound(end !== 0, BAD_DELTAS);
    return { address: target.address, length: plainBytes };
  }
  if (encoding.startsWith('DELTA_') && encoding.endsWith('BYTE_ARRAY') && type.endsWith('BYTE_ARRAY')) {
    return joinStrings(decoding, values, encoding === 'DELTA_BYTE_ARRAY');
  }
  if (encoding === 'unknown') throw new Unsupported('an encoding that is newer than pigpipe');
  throw new Damage(`${type} values in the encoding ${encoding}`);
}

/** The lengths of the prefixes, if there are any, and of the suffixes come first, also in the target. */
function joinStrings(decoding: Decoding, { address, length }: Extent, hasPrefixes: boolean): Extent {
  const { workspace, width, target } = decoding;
  const { kernels } = workspace;
  const count = countDeltas(decoding, address);
  if (count === 0) return { address, length: 0 };
  const [end, listBytes] = [address + length, 4 * count + 8];
  const unpack = (start: Address, output: Address): Address => {
    const next = kernels.countDeltas(start) === count ? kernels.unpackDeltas(start, end, 4, output) : 0;
    requireSound(next !== 0, BAD_DELTAS);
    return next;
  };
  const lists = (): [prefixes: Address, suffixes: Address] => [
    hasPrefixes ? target.address + listBytes : 0,
    target.address,
  ];
  reserve(decoding, 2 * listBytes);
  const [prefixes, suffixes] = lists();
  const bytes = unpack(hasPrefixes ? unpack(address, prefixes) : address, suffixes);
  const total = kernels.measurePrefixed(prefixes, suffixes, count, end - bytes, width);
  requireSound(total >= 0, BAD_DELTAS);
  const plainBytes = total + (width > 0 ? 0 : 4 * count);
  const plain = reserve(decoding, 2 * listBytes + plainBytes, 2 * listBytes) + 2 * listBytes;
  kernels.joinPrefixes(...lists(), count, bytes, width, plain);
  return { address: plain, length: plainBytes };
}

function countDeltas({ workspace, mostValues }: Decoding, start: Address): number {
  const count = workspace.kernels.countDeltas(start);
  requireSound(count <= mostValues, BAD_DELTAS);
  return count;
}

function reserve({ input, target }: Decoding, length: number, kept = 0): Address {
  requireAllowed(input, 'page', length);
  return target.reserve(length, kept);
}
