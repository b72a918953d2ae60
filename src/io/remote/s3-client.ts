import type * as Sdk from '@aws-sdk/client-s3';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { importModule } from '../import-module.ts';
import { errorCodeOf } from '../io-error.ts';
import { unlessAborted } from '../waiting.ts';
import { SILENCE_MS } from './access.ts';
import { agentsOf } from './agents.ts';
import { reasonOf, remoteError } from './remote-errors.ts';

export const SDK = '@aws-sdk/client-s3';

let sdkModule = SDK;

const clients = new WeakMap<AbortSignal, Promise<Sdk.S3>>();

/** For a machine that has no packages, but has been sent a bundle of the SDK. */
export function takeSdkFrom(copy: string): void {
  sdkModule = copy;
}

/** One client for all who share a signal, whose connections end with it. `url` is for a message. */
export function clientOf(signal: AbortSignal | undefined, url: string): Promise<Sdk.S3> {
  const client = (signal && clients.get(signal)) ?? createClient(signal, url);
  if (signal) clients.set(signal, client);
  return client;
}

async function createClient(signal: AbortSignal | undefined, url: string): Promise<Sdk.S3> {
  const { S3 } = (await importModule(sdkModule).catch((cause) => {
    if (!errorCodeOf(cause)?.endsWith('MODULE_NOT_FOUND')) throw cause;
    const message = `${quote(url)} needs the AWS SDK. Install it beside pigpipe: npm install ${SDK}`;
    throw new PigpipeError('UNSUPPORTED', message, { cause });
  })) as typeof Sdk;
  const requestHandler = { ...agentsOf(signal), connectionTimeout: SILENCE_MS, socketTimeout: SILENCE_MS };
  const client = new S3({ requestHandler, followRegionRedirects: true });
  // Other servers than Amazon's seldom have a host name for each bucket. Only here are all of the settings known.
  const { endpointProvider } = client.config;
  client.config.endpointProvider = (settings, context) =>
    endpointProvider({ ...settings, ForcePathStyle: settings.Endpoint !== undefined }, context);
  return client;
}

/** Sends a request, and words its failure. The SDK itself does not heed an abort while it looks for credentials. */
export async function ask<Answer>(
  action: 'read' | 'write',
  url: string,
  stop: AbortSignal | undefined,
  send: (options: { abortSignal?: AbortSignal }) => Promise<Answer>,
): Promise<Answer> {
  stop?.throwIfAborted();
  try {
    const answer = send({ abortSignal: stop });
    return await (stop ? unlessAborted(answer, stop) : answer);
  } catch (cause) {
    stop?.throwIfAborted();
    throw remoteError(action, url, describe(cause as Error), { cause, isMissing: statusOf(cause) === 404 });
  }
}

/** The HTTP status behind an error of the SDK's, or of `ask`. */
export function statusOf(error: unknown): number | undefined {
  const failure = error instanceof PigpipeError ? error.cause : error;
  return (failure as Sdk.S3ServiceException | undefined)?.$metadata?.httpStatusCode;
}

function describe(error: Error): string {
  if (error.name === 'CredentialsProviderError') {
    return `${reasonOf(error).replace(/\.$/, '')}. Set AWS_PROFILE, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY`;
  }
  if (error.message === 'Region is missing') return 'no region is set. Set AWS_REGION';
  const status = statusOf(error);
  if (status === undefined) return reasonOf(error);
  // The answer to HEAD has no words.
  return `S3 answers ${status}${/^Unknown/.test(error.message) ? '' : `, ${error.name}: ${reasonOf(error)}`}`;
}
