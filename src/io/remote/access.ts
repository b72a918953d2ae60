/** The terms on which URLs are read. */
export interface Access {
  /** Connections are kept for the next request until this aborts, which ends them. Without it, none is kept. */
  readonly signal?: AbortSignal;
  /** The places that a redirect may lead to. By default, any. */
  readonly allowed?: readonly string[];
}

/** What any thread needs, beside a file's URL, to read the version of it that was listed. */
export interface RemoteFacts extends Pick<Access, 'allowed'> {
  /** The ETag, or else Last-Modified, if the server gives either. */
  readonly version?: string;
  readonly modifiedAt?: number;
}

/** How long a server may say nothing while it is waited for. */
export const SILENCE_MS = 60_000;
