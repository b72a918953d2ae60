// Schemas, and the words and spaces that Pig Latin shares with them. Actions give the types of pig-type.ts.

SchemaText
  = _ @(FieldsInParentheses / Fields) _

FieldsInParentheses
  = "(" _ @Fields _ ")"

Fields
  = fields:LocatedField|1.., _ "," _| {
      // In a script, `(int, long)` is two types without names. In `(lat, long)`, both are names.
      const words = fields.map(({ field, unnamed }) => field?.name ?? unnamed);
      const hasOnlyTypes = fields.every(({ unnamed }) => unnamed);
      const readsTypes = hasOnlyTypes || fields.some(({ field }) => !field) || new Set(words).size < words.length;
      const counts = { val: 0, tuple: 0, bag: 0, map: 0 };
      const seen = new Set();
      return fields.map(({ field, unnamed, where }) => {
        const stem = unnamed?.kind in counts ? unnamed.kind : 'val';
        const named = unnamed && readsTypes ? { name: `${stem}_${counts[stem]++}`, type: unnamed } : field;
        if (seen.has(named.name)) error(`the field "${named.name}" is declared twice.`, where);
        seen.add(named.name);
        return named;
      });
    }

LocatedField
  = &{ return options.startRule !== 'SchemaText'; } unnamed:Type &(_ [,)]) {
      const isWord = /^\w+$/.test(text());
      return { field: isWord ? { name: text(), type: { kind: 'bytearray' } } : undefined, unnamed, where: location() };
    }
  / field:Field { return { field, where: location() }; }

Field
  = name:FieldName type:(_ ":" _ @Type)? { return { name, type: type ?? { kind: 'bytearray' } }; }

Type "a type (int, long, float, double, boolean, chararray, bytearray, datetime, biginteger, bigdecimal)"
  = kind:ScalarKind { return { kind }; }
  / TupleType
  / BagType
  / MapType

ScalarKind
  = word:Word &{ return /^(int|long|float|double|boolean|chararray|bytearray|datetime|biginteger|bigdecimal)$/i.test(word); }
    { return word.toLowerCase(); }

TupleType
  = ("tuple"i _)? "(" _ fields:Fields? _ ")" { return { kind: 'tuple', fields: fields ?? undefined }; }

BagType
  = ("bag"i _)? "{" _ tupleName:(@Word _ ":" _)? tuple:TupleType? _ "}"
    { return { kind: 'bag', tupleName: tupleName ?? undefined, fields: tuple?.fields }; }
  / ("bag"i _)? "{" _ !"(" type:Type _ "}" { return { kind: 'bag', fields: [{ name: 'item', type }], isPlain: true }; }

MapType
  = ("map"i _)? "[" _ value:Type? _ "]" { return { kind: 'map', value: value ?? undefined }; }

FieldName "a field name"
  = $Word|1.., "::"|
  / name:QuotedName &{ return options.startRule === 'SchemaText' || !/^\w*$/.test(name); } { return name; }

// For the names that files have and Pig cannot spell. In a script, "word" is more likely meant as a string.
QuotedName
  = '"' ([^"\\\0-\x1f] / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"' { return JSON.parse(text()); }

Word "a name"
  = $([A-Za-z_\u00a1-\uffff] WordCharacter*)

WordCharacter
  = [A-Za-z0-9_\u00a1-\uffff]

_ "white space"
  = ([ \t\r\n\f] / "--" [^\n]* / "/*" (!"*/" .)* "*/")*
