// What the source loads on first use, as one module.
export { openFile } from './parquet-file.ts';
export { cutIntoSplits, textBytesOfRead } from './plan-read.ts';
export { readRowGroups } from './read-row-groups.ts';
