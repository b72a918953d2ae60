// The compiler's own reading of a log's format. There is no code here. Where it cannot be sure, any name goes.
import type { ACCESS_LOG_SCHEMA } from '../sources/logs/access-log.ts';
import type { DIRECTIVES, PREFIXES } from '../sources/logs/format-string/apache.ts';
import type { SPELLINGS, VARIABLES } from '../sources/logs/format-string/variables.ts';
import type { SYSLOG_SCHEMA } from '../sources/logs/syslog.ts';
import type { Columns } from './column-types.ts';
import type { ColumnsOf, TypeOfText } from './schema-text-types.ts';

export type LogColumns<Format, Options> =
  OwnColumns<Format> extends infer Own extends Columns
    ? string extends keyof Own
      ? Columns
      : 'tag' extends keyof Options
        ? Columns
        : Retyped<Own & Continuation<Own, Options>, TypesIn<Options>>
    : Columns;

type OwnColumns<Format> = Format extends 'combined' | 'common'
  ? ColumnsOf<typeof ACCESS_LOG_SCHEMA>
  : Format extends 'syslog'
    ? ColumnsOf<typeof SYSLOG_SCHEMA>
    : Format extends `${string}(?${'P' | ''}<${string}`
      ? Groups<Format>
      : Format extends `${string}$${string}`
        ? Named<NginxVariables<Format>>
        : Format extends `${string}%${string}`
          ? Named<ApacheVariables<Format>>
          : Columns;

type Continuation<Own, Options> = Options extends { multiline: true }
  ? Extract<keyof Own, 'message' | 'msg'> extends never
    ? { continuation: 'chararray' }
    : unknown
  : unknown;

type TypesIn<Options> = Options extends { types: infer Types }
  ? Types extends string
    ? ColumnsOf<Types>
    : { [Name in keyof Types]: TypeOfText<Types[Name] & string> }
  : None;

type Retyped<Own, Types> = string extends keyof Types
  ? Columns
  : { [Name in keyof Own]: Name extends keyof Types ? Types[Name] : Own[Name] } extends infer All extends Columns
    ? All
    : Columns;

type None = Record<never, never>;

type Groups<Text, Found = None> = Text extends `${string}(?${infer Rest}`
  ? Rest extends `${'P' | ''}<${'=' | '!'}${string}`
    ? Groups<Rest, Found>
    : Rest extends `<${infer Name}>${string}` | `P<${infer Name}>${string}`
      ? Groups<Rest, Found & Record<Name, 'chararray'>>
      : Groups<Rest, Found>
  : Found;

/** Gives the variables their columns, as `formattedLayout` does. */
type Named<Variables, Found = None> = Variables extends [infer First extends string, ...infer Rest]
  ? First extends 'request'
    ? Named<['request_method', 'request_uri', 'server_protocol', ...Rest], Found>
    : FreeName<First, Found> extends keyof Found
      ? Columns
      : Named<Rest, Found & Record<FreeName<First, Found>, TypeOf<First>>>
  : Variables extends []
    ? Found
    : Columns;

type Known = typeof VARIABLES;
type TypeOf<Name> = Name extends keyof Known ? (typeof SPELLINGS)[Known[Name][0]]['type'] : 'chararray';
type FreeName<Name extends string, Found> = Known[Name & keyof Known] extends infer Entry
  ? [Entry] extends [never]
    ? Name
    : Entry extends readonly [unknown, infer Column extends string]
      ? Column extends keyof Found
        ? Name
        : Column
      : Name
  : Name;

/** Variables that touch each other, or are in braces, are left to the run. */
type NginxVariables<Text, Found extends string[] = []> = Text extends `${string}$${infer Rest}`
  ? FirstWord<Rest> extends [infer Name extends string, infer After]
    ? Name extends ''
      ? undefined
      : After extends `$${string}`
        ? undefined
        : NginxVariables<After, [...Found, Lowercase<Name>]>
    : undefined
  : Found;

type FirstWord<Text, Word extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? IsWordCharacter<First> extends true
    ? FirstWord<Rest, `${Word}${First}`>
    : [Word, Text]
  : [Word, ''];

type IsWordCharacter<Character extends string> =
  Lowercase<Character> extends Uppercase<Character>
    ? Character extends '_' | `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`
      ? true
      : false
    : true;

type ApacheVariables<Text, Found extends string[] = []> = Text extends `${string}%${infer Rest}`
  ? Directive<Rest> extends [infer Name extends string, infer After]
    ? After extends `%${string}`
      ? undefined
      : ApacheVariables<After, [...Found, Name]>
    : undefined
  : Found;

type Directives = typeof DIRECTIVES;
type Directive<Text> = Text extends `${'<' | '>'}${infer Rest}`
  ? Directive<Rest>
  : Text extends `{${infer Argument}}${infer Letter}${infer After}`
    ? Letter extends keyof typeof PREFIXES
      ? [`${(typeof PREFIXES)[Letter]}${Underscored<Lowercase<Argument>>}`, After]
      : `{${Argument}}${Letter}` extends infer Key extends keyof Directives
        ? [Directives[Key], After]
        : undefined
    : Text extends `${infer Letter extends keyof Directives}${infer After}`
      ? [Directives[Letter], After]
      : undefined;

type Underscored<Text extends string> = Text extends `${infer First}${infer Rest}`
  ? `${IsWordCharacter<First> extends true ? First : '_'}${Underscored<Rest>}`
  : '';
