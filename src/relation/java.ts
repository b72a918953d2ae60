// Java classes, for a job that is printed and then run by Pig. Here they have types, and nothing else.
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { defineUdf } from '../expressions/udf/define-udf.ts';
import { type JavaClass, javaClasses } from '../latin/print/java-classes.ts';
import type { Sink } from '../sinks/sink.ts';
import type { Source } from '../sources/source.ts';
import { checkOptions, refuse } from './arguments.ts';
import { callerOfUdf } from './udf.ts';
import type { TypeTexts, UserFunction } from './udf-types.ts';

export interface JavaOptions {
  /** The arguments of the class's constructor. */
  readonly settings?: readonly string[];
  /** The jars that the script must REGISTER. */
  readonly jars?: readonly string[];
}

export interface JavaFunctionOptions<Takes = TypeTexts, Returns = string> extends JavaOptions {
  /** The types that the arguments are cast to. Left out, they are passed as they are. */
  readonly parameters?: Takes;
  /** The type that the class gives as its output schema. */
  readonly returns: Returns;
}

const CLASS_NAME = /^[A-Za-z]\w*([.$][A-Za-z]\w*)*$/;
const ONLY_IN_PIG = 'is a Java class, which only Pig can run. Print the job with toPigLatin().';

/** A loader or a storer. A load has the schema that is declared for it, or none. */
export function javaStorage(className: string, options: JavaOptions = {}): Source & Sink {
  checkOptions('javaStorage', options, ['settings', 'jars']);
  const fail = (): never => {
    throw new PigpipeError('UNSUPPORTED', `${className} ${ONLY_IN_PIG}`);
  };
  const format: Source & Sink = {
    determineSchema: (inputs, declared) => (inputs.length > 0 ? fail() : declared),
    read: fail,
    checkSchema: fail,
    encode: fail,
  };
  javaClasses.set(format, javaClassOf(className, options));
  return Object.freeze(format);
}

/** A function for use in expressions. */
export function javaFunction<const Returns extends string, const Takes extends TypeTexts = undefined>(
  className: string,
  options: JavaFunctionOptions<Takes, Returns>,
): UserFunction<Takes, Returns>;
export function javaFunction(className: string, options: JavaFunctionOptions): unknown {
  checkOptions('javaFunction', options, ['parameters', 'returns', 'settings', 'jars']);
  const java = javaClassOf(className, options);
  const perBatch = (): never => {
    throw new Error(`it ${ONLY_IN_PIG}`);
  };
  const defined = defineUdf({ parameters: options.parameters, returns: options.returns, perBatch }, className);
  javaClasses.set(defined, java);
  return callerOfUdf(className, defined);
}

function javaClassOf(name: string, { settings = [], jars = [] }: JavaOptions): JavaClass {
  if (typeof name !== 'string' || !CLASS_NAME.test(name)) {
    refuse(`${quote(String(name))} is not a class that Pig can name, such as 'com.example.Parse'.`);
  }
  const strings = (option: string, given: unknown): string[] =>
    Array.isArray(given) && given.every((each) => typeof each === 'string')
      ? [...given]
      : refuse(`"${option}" is a list of strings.`);
  return { name, values: strings('settings', settings), jars: strings('jars', jars) };
}
