// A plan is plain data, so that it can be sent to another thread. An object that cannot travel, such as a stream or a
// user's source, sits in this side table; the plan holds a handle, and the step stays on the calling thread.

export interface Live<Target> {
  readonly kind: 'live';
  /** Only for the type checker. */
  readonly target?: Target;
}

const targets = new WeakMap<Live<unknown>, unknown>();

export function live<Target, Facts extends object = object>(target: Target, facts?: Facts): Live<Target> & Facts {
  const handle = Object.freeze({ kind: 'live', ...facts }) as Live<Target> & Facts;
  targets.set(handle, target);
  return handle;
}

export function targetOf<Target>(handle: Live<Target>): Target {
  return targets.get(handle) as Target;
}
