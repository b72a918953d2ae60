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
  const select = (operand, selectors) => selectors.reduce((value, selector) => selector(value), operand);
  const call = (name, operands, at) => ({ kind: 'call', name, operands, at });
  const isConstant = ({ kind, operands }) => kind === 'literal' || (['tuple', 'bag', 'map'].includes(kind) && operands.every(isConstant));
  const asTuple = (value) => (value.kind === 'tuple' ? value : operation('tuple', [value], value.at));

  // To Pig, (1) is a tuple. It is one here wherever a tuple makes sense, and elsewhere the parentheses only group.
  const enclosed = new WeakSet();
  const enclose = (value) => (value.kind === 'literal' && !value.text?.startsWith('-') && enclosed.add(value), value);
  const asValue = (value) => (enclosed.has(value) ? asTuple(value) : value);
  const isNull = (value) => value.kind === 'literal' && value.text === null;
  const asBranches = (values) =>
    values.some((value) => value.kind === 'literal' && !isNull(value) && !enclosed.has(value))
      ? values
      : values.map((value) => (isNull(value) ? value : asValue(value)));
}}

// No rule here parses the same text twice, so that time stays linear however deep the parentheses are.

// What may stand among keys, arguments and generated values.
Item
  = Range / Expression

Range
  = &"*" "*" { return { kind: 'range', at: span() }; }
  / &(Column? _ "..") from:Column? _ ".." to:(_ !WordAfterRange @Column)? { return { kind: 'range', from: from ?? undefined, to: to ?? undefined, at: span() }; }

WordAfterRange
  = AS / ASC / DESC / DENSE / INNER / OUTER / LEFT / RIGHT / FULL / USING / PARTITION / PARALLEL

Expression
  = test:Or branches:(_ Question _ @Expression _ ":" _ @Expression)?
    {
      if (!branches) return test;
      unenclosed.set(range().start, location());
      return operation('conditional', [test, ...asBranches(branches)], span());
    }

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
  / not:(&NOT NOT _)? IN _ "(" _ values:Expression|1.., Comma| _ ")"
    { return (left, at) => negatedIf(not, junction('or', values.map((value) => compare('==', left, value, value.at)), at)); }
  / not:(&NOT NOT _)? MATCHES _ pattern:Sum { return (left, at) => negatedIf(not, operation('matches', [left, pattern], at)); }

Sum
  = first:Product rest:(_ @AdditiveOperator _ @Product)* { return arithmetic(first, rest); }

Product
  = first:Unary rest:(_ @MultiplicativeOperator _ @Unary)* { return arithmetic(first, rest); }

Unary
  = &Cast type:Cast _ operand:Unary { return { kind: 'cast', type, operands: [operand], at: span() }; }
  / !Cast operand:Primary selectors:Selector* { return select(operand, selectors); }
  / &"-" !Number "-" _ operand:Unary { return operation('negate', [operand], span()); }

Primary
  = Atom
  / &"(" "(" _ start:Offset items:Item|.., Comma| _ ")" { if (items.length === 1) unenclosed.delete(start); return items.length === 1 && items[0].kind !== 'range' ? enclose(items[0]) : operation('tuple', items.map(asValue), span()); }
  / &"{" "{" _ items:Item|.., Comma| _ "}" { return items.every(isConstant) ? operation('bag', items.map(asTuple), span()) : call('TOBAG', items, span()); }
  / &"[" "[" _ @(&(String _ "#" / "]") @Entries / !(String _ "#") @KeysAndValues) _ "]"
  / &['"] @Text
  / &CASE @Case
  / &CallStart name:QualifiedName _ "(" _ operands:Item|.., Comma| _ ")" { return call(name.text, operands.map(asValue), name.at); }

Offset
  = "" { return offset(); }

CallStart
  = !CASE !NOT QualifiedName _ "("

Entries
  = entries:(@Text _ "#" _ @Expression)|.., Comma| { return operation('map', entries.flat().map(asValue), span()); }

Text
  = text:String { return literal('chararray', text, span()); }

KeysAndValues
  = items:Item|1.., Comma| { return call('TOMAP', items.map(asValue), span()); }

// Each of these gives a function of the operand on its left.
Selector
  = _ Dot _ members:Members { return (operand) => ({ ...operation('member', [operand], members.at), references: members.references }); }
  / _ Hash _ key:Primary { return (operand) => operation('lookup', [operand, key], key.at); }

Members
  = references:(Column|1| / "(" _ @Column|1.., Comma| _ ")") { return { references, at: span() }; }

Column "a field"
  = Position / FieldName

Position
  = "$" digits:$[0-9]+ { return Math.min(Number(digits), 2 ** 31 - 1); }

// Without an operand after it, (long) is a field in parentheses and ([]) an empty map.
Cast
  = "(" _ @CastType _ ")" &(_ !(AS / AND / OR / IS / IN / MATCHES / THEN / ELSE / WHEN / END) ([-$('"{[] / "."? WordCharacter))

// Unlike a schema's, its members need no names.
CastType
  = kind:ScalarKind { return { kind }; }
  / CastTuple
  / ("bag"i _)? "{" _ tupleName:(@Word _ ":" _)? tuple:CastTuple? _ "}" { return { kind: 'bag', tupleName: tupleName ?? undefined, fields: tuple?.fields }; }
  / ("map"i _)? "[" _ value:CastType? _ "]" { return { kind: 'map', value: value ?? undefined }; }

// Looking into every run of parentheses for a type would take quadratic time.
CastTuple
  = ("tuple"i _ / !("(" _ "(" _ "(")) "(" _ fields:CastMember|.., Comma| _ ")" { return { kind: 'tuple', fields: fields.length > 0 ? fields : undefined }; }

CastMember
  = name:(@Word _ ":" _)? type:CastType { return { name: name ?? undefined, type }; }

Case
  = CASE _ subject:(!WHEN @Expression _)? branches:(WHEN _ @Expression _ THEN _ @Expression _)+ otherwise:(ELSE _ @Expression _)? END {
      const values = asBranches([...branches.map(([, then]) => then), otherwise ?? literal('bytearray', null)]);
      return branches.reduceRight(
        (rest, [when], index) => operation('conditional', [subject ? compare('==', subject, when, when.at) : when, values[index], rest], span()),
        values[branches.length],
      );
    }

Atom "an expression"
  = Number
  / NULL { return literal('bytearray', null, span()); }
  / value:$("true"i / "false"i) !WordCharacter { return literal('boolean', value, span()); }
  / !CASE !CallStart !(NOT _ "(") reference:Column { return { kind: 'field', reference, at: span() }; }

Number
  = digits:$("-"? ([0-9]+ ("." [0-9]+)? / "." [0-9]+) ("e"i [+-]? [0-9]+)?) suffix:$("bi"i / "bd"i / [lLfF])? !WordCharacter {
      const isWhole = /^-?\d+$/.test(digits);
      const type = SUFFIX_TYPES[suffix.toLowerCase()] ?? (!isWhole ? 'double' : (digits | 0) === Number(digits) ? 'int' : 'long');
      if (!isWhole && (type === 'long' || type === 'biginteger')) error(`a ${type} is a whole number.`);
      return literal(type, digits, span());
    }

String "a string in single quotes"
  = "'" characters:([^'\\\r\n] / Escape)* "'" { return characters.join(''); }
  / "'" { error('this string is never closed.'); }
  / '"' { error('a string takes single quotes.'); }

// A constructor's argument, such as a schema, may go over several lines.
Setting "a string in single quotes"
  = "'" characters:([^'\\] / Escape)* "'" { return characters.join(''); }
  / String

RawString
  = "'" ([^'\\] / "\\" .)* "'"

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
Dot "an operator" = "." !"."
Hash "an operator" = "#"
