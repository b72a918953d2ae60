// The commands of Pig's shell. Unlike operators, they may end with their line.

{{
  const FILE_COMMANDS = ['cat', 'cd', 'copyFromLocal', 'copyToLocal', 'cp', 'fs', 'ls', 'mkdir', 'mv', 'pwd', 'rm', 'rmf'];
  const fileCommandOf = (word) => FILE_COMMANDS.find((name) => name.toLowerCase() === word.toLowerCase());
}}

Command
  = kind:Showing relation:(Blank? @Alias / &(_ Alias CommandEnd) _ @Alias / Previous) nested:(&"::" "::" @Name)? CommandEnd {
      if (nested && kind === 'dump') error('only DESCRIBE takes an alias from inside a FOREACH.');
      return { kind, relation, nested: nested ?? undefined };
    }
  / kind:Inspecting words:Arguments CommandEnd { return { kind, words }; }
  / &"\\" "\\q" CommandEnd .* { return { kind: 'quit' }; }
  / SET words:Arguments CommandEnd { return { kind: 'set', words }; }
  / REGISTER _ path:Argument language:(Blank USING _ @QualifiedName)? namespace:(Blank AS _ @Word)? CommandEnd
    { return { kind: 'register', path: path.text, language: language?.text, namespace: namespace ?? undefined, at: path.at }; }
  / word:SilentWord !(_ "(") command:(
      &{ return fileCommandOf(word); } words:Arguments { return { kind: 'file', name: fileCommandOf(word), words }; }
      / &{ return /^(exec|run)$/i.test(word); } words:Arguments { return { kind: word.toLowerCase(), words }; }
      / &{ return /^sh$/i.test(word); } Blank command:ShellLine { return { kind: 'sh', command }; }
      / &{ return /^aliases$/i.test(word); } { return { kind: 'aliases' }; }
      / &{ return /^quit$/i.test(word); } CommandEnd .* { return { kind: 'quit' }; }
    ) CommandEnd { return command; }

Showing
  = (DESCRIBE / &"\\" "\\de") { return 'describe'; }
  / (DUMP / &"\\" "\\d") { return 'dump'; }

Inspecting
  = (EXPLAIN / &"\\" "\\e") { return 'explain'; }
  / (ILLUSTRATE / &"\\" "\\i") { return 'illustrate'; }

CommandEnd
  = Blank? (&[\r\n] / &Comment / !. / ";")

Arguments
  = (Blank !("--" / "/*" [ \t*]) @Argument)*

// As in a shell, quotes may be around a part of it, as in -param city='san jose'.
Argument "an argument"
  = parts:(&"'" @Setting / '"' @$[^"\r\n]* '"' / [^ \t\r\n;'"])+ { return { text: parts.join(''), spelling: text(), at: span() }; }

ShellLine "a command"
  = $("'" [^']* "'" / '"' ([^"\\] / "\\" .)* '"' / "\\" . / [^;\r\n])+

ShellCommand "a command in back-ticks"
  = "`" @$[^`]* "`"

Blank "white space"
  = [ \t]+
