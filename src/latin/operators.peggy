// Pig Latin's relational operators. Actions give the RelationSyntax of syntax.ts.

{{
  const STEPS = ['FILTER', 'FOREACH', 'GROUP', 'ORDER', 'LIMIT', 'DISTINCT', 'RANK', 'SAMPLE', 'CUBE', 'STREAM', 'ASSERT'];
  const OPERATORS = ['LOAD', 'JOIN', 'COGROUP', 'CROSS', 'UNION', ...STEPS.filter((step) => step !== 'ASSERT')];
  const apart = (sides) => ({ inputs: sides.map(({ input }) => input), sides: sides.map(({ input, ...side }) => side) });
}}

Operation
  = operation:(Load / Combination) parallel:Parallel? { return { ...operation, ...parallel }; }
  / Step

Step
  = step:OneInput parallel:Parallel? { return { ...step, ...parallel }; }

Load
  = LOAD _ path:String using:Using? schema:As?
    { return { kind: 'load', inputs: [], path, using: using ?? undefined, schema: schema ?? undefined, at: span() }; }

OneInput
  = FILTER _ input:Input BY _ condition:Expression { return { kind: 'filter', inputs: [input], condition, at: span() }; }
  / FOREACH _ input:Input block:(Block / Generate) { return { kind: 'foreach', inputs: [input], ...block, at: span() }; }
  / LIMIT _ input:Input count:(RowCount / Expression) { return { kind: 'limit', inputs: [input], count, at: span() }; }
  / SAMPLE _ input:Input rate:Expression { return { kind: 'sample', inputs: [input], rate, at: span() }; }
  / ORDER _ input:Input BY _ keys:SortKeys { return { kind: 'order', inputs: [input], keys, at: span() }; }
  / DISTINCT input:LastInput Partitioner? { return { kind: 'distinct', inputs: [input], at: span() }; }
  / RANK input:LastInput keys:(_ BY _ @SortKeys)? dense:(&{ return keys; } _ DENSE)?
    { return { kind: 'rank', inputs: [input], keys: keys ?? [], dense: dense !== null, at: span() }; }
  / (GROUP / COGROUP) _ first:GroupSide rest:(!{ return inSteps; } Comma @GroupSide)* using:Strategy? Partitioner?
    { const sides = [first, ...rest]; return { kind: 'group', ...apart(sides), using: using ?? undefined, at: span() }; }
  / CUBE _ input:Input BY _ groupings:Grouping|1.., Comma| { return { kind: 'cube', inputs: [input], groupings, at: span() }; }
  / STREAM _ input:Input THROUGH _ through:(command:ShellCommand { return { command }; } / name:Name { return { name }; }) schema:As?
    { return { kind: 'stream', inputs: [input], ...through, schema: schema ?? undefined, at: span() }; }

Combination
  = JOIN _ sides:JoinSide|2.., Comma| using:Strategy? Partitioner?
    { return { kind: 'join', ...apart(sides), using: using ?? undefined, at: span() }; }
  / CROSS _ inputs:Relation|2.., Comma| Partitioner? { return { kind: 'cross', inputs, at: span() }; }
  / UNION _ byName:(ONSCHEMA _)? inputs:Relation|2.., Comma| { return { kind: 'union', inputs, byName: byName !== null, at: span() }; }

Input
  = &{ return inSteps; } @Previous
  / !{ return inSteps; } @Relation _

LastInput
  = &{ return inSteps; } @Previous
  / !{ return inSteps; } _ @Relation

Previous
  = "" { return { kind: 'alias', at: span() }; }

Relation
  = Alias / InlineOperation

InlineOperation
  = "(" _ @(Operation / UnknownOperation / Relation) _ ")"

Alias "an alias"
  = name:Word { return { kind: 'alias', name, at: span() }; }
  / "@" { return { kind: 'alias', at: span() }; }

As
  = _ AS _ @(FieldsInParentheses / Field|1|)

Parallel
  = _ PARALLEL _ count:$[0-9]+ { return Number(count) > 0 ? { parallel: Number(count) } : {}; }

// A Java class that shares keys out among reducers. It changes no result.
Partitioner
  = _ PARTITION _ BY _ QualifiedName

Strategy
  = _ USING _ @LocatedString

RowCount
  = &([0-9]+ "l"i? _ (";" / ")" / !.)) digits:$[0-9]+ "l"i?
    { return literal('long', String(Math.min(Number(digits), Number.MAX_SAFE_INTEGER)), span()); }

GroupSide
  = input:Input keys:(BY _ @Keys / ALL { return 'all'; }) inner:(_ @(INNER { return true; } / OUTER { return false; }))?
    { return { input, keys, inner: inner ?? undefined }; }

JoinSide
  = input:Input BY _ keys:Keys keeps:(_ @JoinType)? { return { input, keys, keeps: keeps ?? undefined }; }

JoinType
  = word:$(LEFT / RIGHT / FULL) (_ OUTER)? { return word.toLowerCase(); }
  / INNER {}

Keys
  = key:Item { return key.kind === 'tuple' && key.operands.length > 0 ? key.operands : [key]; }

Grouping
  = kind:$(CUBE / ROLLUP) _ "(" _ dimensions:Item|1.., Comma| _ ")" { return { kind: kind.toLowerCase(), dimensions }; }

SortKeys
  = SortKey|1.., Comma|

SortKey
  = &("(" _ Column _ Direction) "(" _ expression:Item _ descending:Direction _ ")" { return { expression, descending }; }
  / expression:Item descending:(_ @Direction)? { return { expression, descending: descending === true }; }

Direction
  = ASC { return false; } / DESC { return true; }

Generate
  = GENERATE _ items:GenerateItem|1.., Comma| { return { items }; }

GenerateItem
  = item:(Flattened / Unflattened) as:As? { return { ...item, as: as ?? undefined, at: span() }; }

Flattened
  = &FLATTEN FLATTEN _ "(" _ value:Expression _ ")" { return { expression: asValue(value), flatten: true }; }

Unflattened
  = !(FLATTEN _ "(") value:Item { return { expression: asValue(value) }; }

Block
  = "{" _ definitions:(@NestedDefinition _ (";" _)+)* generate:Generate _ (";" _)* "}" { return { definitions, ...generate }; }

NestedDefinition
  = name:Word _ "=" !"=" _ expression:(NestedOperation / Expression) { return { name, expression }; }

NestedOperation
  = FILTER _ bag:Bag _ BY _ condition:Expression { return { ...operation('bagFilter', [bag], span()), condition }; }
  / ORDER _ bag:Bag _ BY _ keys:SortKeys { return { ...operation('bagOrder', [bag], span()), keys }; }
  / DISTINCT _ bag:Bag { return operation('bagDistinct', [bag], span()); }
  / LIMIT _ bag:Bag _ count:(RowCount / Expression) { return operation('bagLimit', [bag, count], span()); }
  / CROSS _ bags:Bag|2.., Comma| { return operation('bagCross', bags, span()); }
  / FOREACH _ bag:Bag _ generate:Generate { return { ...operation('bagForeach', [bag], span()), ...generate }; }

Bag
  = "(" _ @(NestedOperation / Bag) _ ")"
  / reference:Column selectors:Selector* { return select({ kind: 'field', reference, at: span() }, selectors); }
