import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { onAbort } from '../waiting.ts';

export interface Agents {
  readonly httpAgent: HttpAgent;
  readonly httpsAgent: HttpsAgent;
}

const bySignal = new WeakMap<AbortSignal, Agents>();

/** The connections of all who share a signal, which end with it. Node's own agents would keep theirs after a run. */
export function agentsOf(signal: AbortSignal | undefined): Agents {
  const known = signal && bySignal.get(signal);
  if (known) return known;
  const options = { keepAlive: signal !== undefined };
  const agents = { httpAgent: new HttpAgent(options), httpsAgent: new HttpsAgent(options) };
  if (signal) bySignal.set(signal, agents);
  onAbort(signal, () => {
    agents.httpAgent.destroy();
    agents.httpsAgent.destroy();
  });
  return agents;
}
