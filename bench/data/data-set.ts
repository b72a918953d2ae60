export interface DataSet {
  /** The base name of its files. */
  readonly name: string;
  readonly extension: string;
  /** Starts the sequence afresh. Each call of the result gives the next line, with its line feed. */
  readonly startLines: () => () => string;
}
