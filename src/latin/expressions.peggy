// Pig Latin's expressions, loosest binding first. Actions give the types of expressions/expression.ts.

{{
  const COMPARISON_WORDS = { eq: '==', neq: '!=', lt: '<', lte: '<=', gt: '>', gte: '>=' };
  const ESCAPES = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', '\\': '\\', "'": "'", $: '$' };
  const SUFFIX_TYPES = { l: 'long', f: 'float', bi: 'biginteger', bd: 'bigdecimal' };

  const literal = (type, text, at) => ({ kind: 'literal', type, text, at });
  const operation = (kind, operands, at) => ({ kind, operands, at });
  const compare = (operator, left, right, at) => ({ kind: 'comparison', operator, operands: [left, right], at });
  const negatedIf = (isNegated, test) => (isNegated ? operation('not', [test], test.at) : test);
  const junction = (kind, operands, at) => (operands.length === 1 ? operands[0] : operation(kind, operands, at));
  const arithmetic = (first, rest) =>
    rest.reduce((left, [{ operator, at }, right]) => ({ kind: 'arithmetic', operator, operands: [left, right], at }), first);
}}

Expression
  = test:Or branches:(_ Question _ @Expression _ ":" _ @Expression)?
    { return branches ? operation('conditional', [test, ...branches], span()) : test; }

Or
  = first:And rest:(_ OR _ @And)* { return junction('or', [first, ...rest], span()); }

And
  = first:Not rest:(_ AND _ @Not)* { return junction('and', [first, ...rest], span()); }

Not
  = &NOT NOT _ operand:Not { return operation('not', [operand], span()); }
  / left:Sum test:(_ @Test)? { return test ? test(left, span()) : left; }

// Each of these gives a function of the operand on its left.
Test
  = operator:ComparisonOperator _ right:Sum { return (left, at) => compare(operator, left, right, at); }
  / IS _ not:(NOT _)? NULL { return (left, at) => negatedIf(not, operation('isNull', [left], at)); }
  / not:(&NOT NOT _)? IN _ "(" _ values:Expression|1.., _ "," _| _ ")"
    { return (left, at) => negatedIf(not, junction('or', values.map((value) => compare('==', left, value, value.at)), at)); }
  / &MATCHES MATCHES { error('MATCHES is not supported.'); }

Sum
  = first:Product rest:(_ @AdditiveOperator _ @Product)* { return arithmetic(first, rest); }

Product
  = first:Unary rest:(_ @MultiplicativeOperator _ @Unary)* { return arithmetic(first, rest); }

Unary
  = Atom
  / &"-" "-" _ operand:Unary { return operation('negate', [operand], span()); }
  / &"(" "(" _ type:CastType _ ")" _ operand:Unary { return { kind: 'cast', type, operands: [operand], at: span() }; }
  / &"(" "(" _ @Expression _ ")"
  / &"'" text:String { return literal('chararray', text, span()); }
  / &'"' '"' { error('a string takes single quotes.'); }
  / &CASE @Case

CastType
  = &(ScalarKind / "tuple"i _ "(" / "bag"i _ "{" / "map"i _ "[") @Type

Case
  = CASE _ subject:(!WHEN @Expression _)? branches:(WHEN _ @Expression _ THEN _ @Expression _)+ otherwise:(ELSE _ @Expression _)? END {
      return branches.reduceRight(
        (rest, [when, then]) => operation('conditional', [subject ? compare('==', subject, when, when.at) : when, then, rest], span()),
        otherwise ?? literal('bytearray', null),
      );
    }

Atom "an expression"
  = Number
  / NULL { return literal('bytearray', null, span()); }
  / value:$("true"i / "false"i) !WordCharacter { return literal('boolean', value, span()); }
  / "$" position:$[0-9]+ { return { kind: 'field', reference: Math.min(Number(position), 2 ** 31 - 1), at: span() }; }
  / !CASE name:QualifiedName &(_ "(") { error(`no function "${name.text}": functions are not supported.`); }
  / !CASE reference:FieldName { return { kind: 'field', reference, at: span() }; }

Number
  = digits:$("-"? ([0-9]+ ("." [0-9]*)? / "." [0-9]+) ("e"i [+-]? [0-9]+)?) suffix:$("bi"i / "bd"i / [lLfF])? !WordCharacter {
      const isWhole = /^-?\d+$/.test(digits);
      const type = SUFFIX_TYPES[suffix.toLowerCase()] ?? (!isWhole ? 'double' : (digits | 0) === Number(digits) ? 'int' : 'long');
      if (!isWhole && (type === 'long' || type === 'biginteger')) error(`a ${type} is a whole number.`);
      return literal(type, digits, span());
    }

String "a string in single quotes"
  = "'" characters:(Parameter / [^'\\\r\n] / Escape)* "'" { return characters.join(''); }
  / "'" { error('this string is never closed.'); }

// Pig would substitute this, so taking it as text would quietly give another answer.
Parameter
  = !{ return inSteps; } "$" "{"? Word { error('parameters are not supported. Write a dollar sign as \\$.'); }

Escape
  = "\\u" code:$[0-9a-fA-F]|4| { return String.fromCharCode(Number.parseInt(code, 16)); }
  / "\\" character:. { return ESCAPES[character] ?? error(`no escape \\${character}. Write a backslash as \\\\.`); }

ComparisonOperator "an operator"
  = "==" / "!=" / "<=" / ">=" / "<" / ">"
  / word:Word &{ return Object.hasOwn(COMPARISON_WORDS, word.toLowerCase()); } { return COMPARISON_WORDS[word.toLowerCase()]; }
  / "=" { error('= does not compare. Did you mean ==?'); }

AdditiveOperator "an operator" = operator:[+-] { return { operator, at: span() }; }
MultiplicativeOperator "an operator" = operator:[*/%] { return { operator, at: span() }; }
Question "an operator" = "?"
AND "an operator" = "and"i !WordCharacter
OR "an operator" = "or"i !WordCharacter
IS "an operator" = "is"i !WordCharacter
IN "an operator" = "in"i !WordCharacter
MATCHES "an operator" = "matches"i !WordCharacter
NOT "NOT" = "not"i !WordCharacter
NULL "NULL" = "null"i !WordCharacter
CASE "CASE" = "case"i !WordCharacter
WHEN "WHEN" = "when"i !WordCharacter
THEN "THEN" = "then"i !WordCharacter
ELSE "ELSE" = "else"i !WordCharacter
END "END" = "end"i !WordCharacter
