/** One piece of work, done by pigpipe and by the plain JavaScript or the library that could do it instead. */
export interface Comparison {
  readonly name: string;
  readonly peerName: string;
  ours(): unknown;
  peer(): unknown;
  /** Throws unless both give the right result. */
  check(): void | Promise<void>;
}
