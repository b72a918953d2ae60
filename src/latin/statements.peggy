// Pig Latin's statements. Actions give the types of syntax.ts.

{
  const span = () => ({ ...range(), source: options.source });
  const inSteps = options.startRule === 'Steps';
}

Script
  = _ @(@Statement _ (";" _)*)*

// Statements without aliases, each reading the one before.
Steps
  = _ @(@(Step / Unsupported) _ ((";" _)+ / !.))*

Statement
  = alias:Word _ "=" !"=" _ relation:(Operation / Unsupported / Alias) _ ";" { return { kind: 'assign', alias, relation }; }
  / "=>" _ relation:Operation _ ";" { return { kind: 'assign', relation }; }
  / STORE _ relation:Relation _ INTO _ path:String using:Using? _ ";" { return { kind: 'store', relation, path, using: using ?? undefined }; }
  / DUMP _ relation:Alias CommandEnd { return { kind: 'dump', relation }; }
  / DESCRIBE _ relation:Alias CommandEnd { return { kind: 'describe', relation }; }
  / Unsupported

// Commands, unlike operators, may end with their line.
CommandEnd "\";\""
  = [ \t]* (";" / &[\r\n] / &"--" / !.)
  / _ ";"

Operation
  = LOAD _ path:String using:Using? schema:(_ AS _ @(FieldsInParentheses / Field|1|))?
    { return { kind: 'load', path, using: using ?? undefined, schema: schema ?? undefined, at: span() }; }
  / Step

Step
  = FILTER _ input:Input BY _ condition:Expression { return { kind: 'filter', input, condition }; }
  / FOREACH _ input:Input GENERATE _ items:GenerateItem|1.., _ "," _| { return { kind: 'foreach', input, items }; }
  / LIMIT _ input:Input count:RowCount { return { kind: 'limit', input, count }; }

Input
  = &{ return inSteps; } { return { kind: 'alias', at: span() }; }
  / !{ return inSteps; } @Relation _

Relation
  = Alias
  / "(" _ @(Operation / Unsupported) _ ")"

Alias "an alias"
  = name:Word { return { kind: 'alias', name, at: span() }; }
  / "@" { return { kind: 'alias', at: span() }; }

GenerateItem
  = "*" { return { expression: { kind: 'range' }, at: span() }; }
  / value:Expression as:(_ AS _ @(Rename / "(" _ @Rename _ ")"))? {
      const expression = as?.type && as.type.kind !== 'bytearray' ? { kind: 'cast', type: as.type, operands: [value], at: span() } : value;
      return { expression, as: as ? [{ name: as.name }] : undefined, at: span() };
    }

Rename
  = name:FieldName type:(_ ":" _ @Type)? { return { name, type }; }

RowCount "a number of rows"
  = digits:$[0-9]+ "l"i? { return literal('long', String(Math.min(Number(digits), Number.MAX_SAFE_INTEGER)), span()); }

Using
  = _ USING _ name:QualifiedName values:(_ "(" _ @String|.., _ "," _| _ ")")? { return { name: name.text, values: values ?? [], at: name.at }; }

QualifiedName "a function name"
  = Word|1.., "."| { return { text: text(), at: span() }; }

Unsupported
  = word:SilentWord &{ return /^(assert|cogroup|cross|cube|define|distinct|explain|group|illustrate|import|join|order|rank|register|sample|set|split|stream|union)$/i.test(word); }
    { error(`${word.toUpperCase()} is not supported. Use ${inSteps ? 'FILTER, FOREACH and LIMIT' : 'LOAD, FILTER, FOREACH, LIMIT, STORE, DUMP and DESCRIBE'}.`); }

// A look-ahead adds nothing to the list of what was expected.
SilentWord
  = &Word @Word

AS "AS" = "as"i !WordCharacter
BY "BY" = "by"i !WordCharacter
DESCRIBE "DESCRIBE" = "describe"i !WordCharacter
DUMP "DUMP" = "dump"i !WordCharacter
FILTER "FILTER" = "filter"i !WordCharacter
FOREACH "FOREACH" = "foreach"i !WordCharacter
GENERATE "GENERATE" = "generate"i !WordCharacter
INTO "INTO" = "into"i !WordCharacter
LIMIT "LIMIT" = "limit"i !WordCharacter
LOAD "LOAD" = "load"i !WordCharacter
STORE "STORE" = "store"i !WordCharacter
USING "USING" = "using"i !WordCharacter
