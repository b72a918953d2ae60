// Pig Latin's statements. Actions give the types of syntax.ts.

{{
  import { didYouMean } from '../../errors/did-you-mean.ts';

  const STATEMENTS = ['STORE', 'DUMP', 'DESCRIBE', 'EXPLAIN', 'ILLUSTRATE', 'SPLIT', 'ASSERT', 'DEFINE', 'IMPORT', 'REGISTER', 'SET'];
  const isStatement = (word) => STATEMENTS.includes(word.toUpperCase()) || fileCommandOf(word) || /^(exec|run|sh|aliases|quit)$/i.test(word);
}}

{
  const span = () => options.text.spanOf(range().start, range().end);
  const inSteps = options.startRule === 'Steps';
  // By where they start: the binconds that have no parentheses of their own, as a script's must.
  const unenclosed = new Map();
}

Script
  = (_ ";")* _ @(@LocatedStatement _ (";" _)*)*

// Statements without aliases, each reading the one before.
Steps
  = _ @(@(Step / Assert / UnknownStep) (_ (";" _)+ / AfterBrace _ / _ !.))*

LocatedStatement
  = statement:Statement {
      for (const place of unenclosed.values()) error('a ? : needs parentheses of its own, as in (n > 1 ? a : b).', place);
      return { at: span(), spelling: text(), ...statement };
    }

Statement
  = Assignment
  / "=>" _ relation:Operation End { return { kind: 'assign', relation }; }
  / @Store End
  / SPLIT _ relation:Relation _ INTO _ branches:Branches End { return { kind: 'split', relation, branches }; }
  / relation:Assert End { return { kind: 'assertion', relation }; }
  / DEFINE _ @Definition
  / IMPORT _ path:LocatedString End { return { kind: 'import', path: path.text, at: path.at }; }
  / Command
  / !DUMP call:MacroCall End { return { ...call, results: [] }; }
  / UnknownStatement
  / &"/*" "/*" { error('this comment is never closed.'); }

Assignment
  = results:Name|1.., Comma| _ "=" !"=" _ statement:Assigned End {
      if (statement.kind === 'macroCall') return { ...statement, results: results.map(({ text, at }) => ({ alias: text, at })) };
      if (results.length > 1) error('only a macro can give several relations.');
      return statement.kind === 'store' ? statement : { kind: 'assign', alias: results[0].text, relation: statement };
    }

Assigned
  = Operation / Store / !OperatorWord @MacroCall / UnknownOperation / Alias / InlineOperation

// A block needs no semicolon after its brace.
End
  = _ ";"
  / AfterBrace

AfterBrace
  = &{ return input[offset() - 1] === '\x7d'; } // Peggy would count the brace itself.

Store
  = STORE _ relation:Relation _ INTO _ path:LocatedString using:Using? keys:Partitions? Parallel?
    { return { kind: 'store', relation, path: path.text, using: using ?? undefined, partitionBy: keys ?? undefined, at: path.at }; }

Partitions
  = _ PARTITION _ BY _ @("(" _ @Column|1.., Comma| _ ")" / Column|1.., Comma|)

Branches
  = conditional:Branch|1.., Comma| otherwise:(Comma @Otherwise)? { return otherwise ? [...conditional, otherwise] : conditional; }

Branch
  = name:Name _ IF _ condition:Expression { return { alias: name.text, condition, at: name.at }; }

Otherwise
  = name:Name _ OTHERWISE all:(_ ALL)? { return { alias: name.text, takesNulls: all !== null, at: name.at }; }

Assert
  = ASSERT _ input:Input BY _ condition:Expression message:(Comma @String)?
    { return { kind: 'assert', inputs: [input], condition, message: message ?? undefined, at: span() }; }

Definition
  = name:Name _ "(" _ parameters:Word|.., Comma| _ ")" _ RETURNS _ results:(VOID { return []; } / Word|1.., Comma|) _ "{" body:MacroBody "}"
    { return { kind: 'macro', name: name.text, parameters, results, body, at: name.at }; }
  / name:Word _ command:ShellCommand clauses:(_ @CommandClause)* End
    { return Object.assign({ kind: 'defineCommand', name, command }, ...clauses); }
  / name:Word _ call:FunctionWithSettings End { return { kind: 'defineFunction', name, call }; }

// CACHE and STDERR say where Hadoop keeps files, which means nothing here.
CommandClause
  = INPUT _ "(" _ input:Channel _ ")" { return { input }; }
  / OUTPUT _ "(" _ outputs:Channel|1.., Comma| _ ")" { return { output: outputs[0] }; }
  / SHIP _ "(" _ ships:String|.., Comma| _ ")" { return { ships }; }
  / CACHE _ "(" _ String|.., Comma| _ ")" { return {}; }
  / STDERR _ "(" _ (String (_ LIMIT _ [0-9]+)?)? _ ")" { return {}; }

Channel
  = file:(STDIN {} / STDOUT {} / String) using:Using? { return { file, using: using ?? undefined }; }

// Kept as text, since it means nothing until the arguments are pasted in.
MacroBody
  = InBraces { return options.text.slice(range().start, range().end); }

InBraces "the macro's statements"
  = (Comment / RawString / "`" [^`]* "`" / "{" InBraces ("}" / !.) / [^{}])*

MacroCall
  = name:Name _ "(" _ values:MacroArgument|.., Comma| _ ")" { return { kind: 'macroCall', name: name.text, values, at: name.at }; }

MacroArgument "an alias, a name, a number or a string"
  = RawString { return { text: options.text.slice(range().start + 1, range().end - 1), isQuoted: true }; }
  / (Number / Position / QualifiedName ("::" Word)* / "*") { return { text: options.text.slice(range().start, range().end), isQuoted: false }; }

Using
  = _ USING _ @FunctionWithSettings

FunctionWithSettings
  = name:QualifiedName values:(_ "(" _ @Setting|.., Comma| _ ")")? { return { name: name.text, values: values ?? [], at: name.at }; }

QualifiedName "a function name"
  = Word|1.., [.$]| { return { text: text(), at: span() }; }

Name "a name"
  = Word { return { text: text(), at: span() }; }

LocatedString
  = text:String { return { text, at: span() }; }

UnknownStatement
  = word:SilentWord !{ return isStatement(word); } &([ \t]+ [^=,(]) {
      if (OPERATORS.includes(word.toUpperCase())) error(`${word.toUpperCase()} needs an alias for its result, as in b = ${word} ….`);
      error(`no statement "${word}".${didYouMean(word.toUpperCase(), STATEMENTS)}`);
    }

UnknownOperation
  = !OperatorWord word:SilentWord &([ \t]+ (Word / "'" / "@")) {
      if (/^(mapreduce|native)$/i.test(word)) error(`${word.toUpperCase()} runs a Java job, which pigpipe cannot do.`);
      error(`no operator "${word}".${didYouMean(word.toUpperCase(), OPERATORS)}`);
    }

UnknownStep
  = word:SilentWord !{ return STEPS.includes(word.toUpperCase()); } { error(`no step "${word}".${didYouMean(word.toUpperCase(), STEPS)}`); }

OperatorWord
  = word:Word &{ return [...OPERATORS, 'STORE'].includes(word.toUpperCase()); }

// A look-ahead adds nothing to the list of what was expected.
SilentWord
  = &Word @Word

Comma
  = _ "," _

Comment
  = "--" [^\n]* / "/*" (!"*/" .)* "*/"
