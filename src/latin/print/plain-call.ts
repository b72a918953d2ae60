import { quote } from '../../errors/quote.ts';
import type { Expression, ExpressionOf } from '../../expressions/expression.ts';
import { findBuiltIn } from '../../expressions/functions/function-table.ts';
import type { Udf } from '../../expressions/udf/udf.ts';
import type { Kind } from '../../schema/pig-type.ts';
import { javaClasses } from './java-classes.ts';
import { cast } from './literals.ts';
import { isKeyword } from './names.ts';
import { spellConstructor } from './quoting.ts';
import { pigCannot } from './refuse.ts';
import type { ScriptWriter } from './script-writer.ts';

type Call = ExpressionOf<'call'>;

/** Binding goes by `name`, and the script says `spelling`, if there is one. */
export type PlainCall = Call & { readonly spelling?: string };

/** A call under the name that the script has for it. Its operands are plain already, and `kindAt` gives their types. */
export function plainCall(call: Call, kindAt: (index: number) => Kind, writer: ScriptWriter): PlainCall {
  if (call.udf) return javaCall(call, call.udf, kindAt, writer);
  const hasRange = call.operands.some(({ kind }) => kind === 'range');
  const operands = call.operands.map((operand, index) => {
    const wanted = hasRange ? undefined : kindThatPigNeeds(call, index, kindAt(index));
    return wanted ? cast(operand, wanted) : operand;
  });
  const className = isKeyword(call.name) ? `org.apache.pig.builtin.${call.name}` : call.name;
  const { settings = [] } = call;
  const spelling =
    settings.length > 0 ? writer.define(stemOf(call.name), spellConstructor(className, settings)) : className;
  return { ...call, operands, spelling };
}

/** Many of Pig's functions do not tell it what they take, so it casts nothing for them. */
function kindThatPigNeeds({ name, operands }: Call, index: number, given: Kind): Kind | undefined {
  if (name === 'SUBSTRING' && index > 0) return given === 'int' ? undefined : 'int';
  const signatures = findBuiltIn(name)?.signatures.filter(({ parameters }) => parameters.length === operands.length);
  const takesText = signatures?.length && signatures.every(({ parameters }) => parameters[index] === 'chararray');
  return takesText && given === 'bytearray' ? 'chararray' : undefined;
}

function javaCall(call: Call, udf: Udf, kindAt: (index: number) => Kind, writer: ScriptWriter): PlainCall {
  const java =
    javaClasses.get(udf) ??
    pigCannot(`run the JavaScript function ${quote(call.name)}`, 'Use a built-in one, or javaFunction().', call.at);
  const operands = call.operands.map((operand, index): Expression => {
    const type = udf.parameters?.[index];
    return type && type.kind !== kindAt(index) ? { kind: 'cast', type, operands: [operand] } : operand;
  });
  return { ...call, operands, spelling: writer.define(stemOf(java.name), writer.use(java)) };
}

function stemOf(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1);
}
