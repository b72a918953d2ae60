/** A loader, a storer or a function that only Pig can run. */
export interface JavaClass {
  readonly name: string;
  /** For its constructor. */
  readonly values: readonly string[];
  readonly jars: readonly string[];
}

/** By the source, sink or UDF that stands for each in a plan. */
export const javaClasses = new WeakMap<object, JavaClass>();
