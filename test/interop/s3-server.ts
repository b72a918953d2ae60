import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { PYTHON } from './install-python-readers.ts';

/** Starts moto on loopback, and points this process at it before the SDK is loaded. `env` does so for another. */
export async function startS3() {
  const home = mkdtempSync(join(tmpdir(), 'pigpipe-s3-'));
  for (const name of ['config', 'credentials']) writeFileSync(join(home, name), '');
  for (const name of Object.keys(process.env)) if (name.startsWith('AWS_')) delete process.env[name];
  const env = {
    AWS_ACCESS_KEY_ID: 'made-up',
    AWS_SECRET_ACCESS_KEY: 'made-up',
    AWS_REGION: 'us-east-1',
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_CONFIG_FILE: join(home, 'config'),
    AWS_SHARED_CREDENTIALS_FILE: join(home, 'credentials'),
  };
  Object.assign(process.env, env);
  const program = fileURLToPath(new URL('s3_server.py', import.meta.url));
  const server = spawn(PYTHON, [program], { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface(server.stdout)[Symbol.asyncIterator]();
  const { value: port } = await answers.next();
  if (!port) throw new Error('moto did not start');
  const endpoint = `http://127.0.0.1:${port}`;
  process.env.AWS_ENDPOINT_URL = endpoint;
  const { S3 } = await import('@aws-sdk/client-s3');
  const client = new S3({ endpoint, forcePathStyle: true });

  return {
    endpoint,
    env: { ...env, AWS_ENDPOINT_URL: endpoint },
    client,
    /** Makes a bucket, and puts objects into it without a request for each. */
    async put(bucket, objects = {}) {
      const encoded = Object.entries(objects).map(([key, body]) => [key, Buffer.from(body).toString('base64')]);
      server.stdin.write(`${JSON.stringify([bucket, encoded])}\n`);
      await answers.next();
    },
    async stop() {
      client.destroy();
      server.stdin.end();
      await once(server, 'exit');
      rmSync(home, { recursive: true });
    },
  };
}
