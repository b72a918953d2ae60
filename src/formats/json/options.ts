export interface JsonOptions {
  /** Does as JsonLoader and JsonStorage do, `.pig_schema` included. */
  readonly isPig?: boolean;
  /** JsonLoader's argument, as after AS. */
  readonly schema?: string;
}
