/** Compressed bytes that are damaged. Whoever knows the name of the input turns this into `damagedInput`. */
export class CodecError extends Error {}
