import type { Lexicon } from '../lexicon.js';
import type { Expression, TableFunction } from '../tree.js';
import type { Parser } from './parser.js';

/**
 * What a dialect adds to the standard SQL that `parseStatement` knows. Keywords are in upper case, and a phrase is
 * keywords with single spaces between them. A hook gives every expression that it reads, so that none goes unguarded.
 */
export interface Grammar {
  lexicon: Lexicon;
  /** Words that cannot be a bare name or alias. */
  reserved: ReadonlySet<string>;
  /** Reserved words that are functions when a parenthesis follows. */
  reservedFunctions: ReadonlySet<string>;
  /** Words that call a function with no parentheses, such as CURRENT_USER. */
  bareFunctions: ReadonlySet<string>;
  /** Functions whose result is a constant when their arguments are: they read the clock and never fail. */
  clockFunctions: ReadonlySet<string>;
  /** Binary operators that bind tighter than NOT, besides the standard ones. */
  operators: readonly string[];
  /** Binary operators that bind looser than AND, besides OR. */
  looseOperators: readonly string[];
  /** Operators that the database runs as a function of the same name. */
  functionOperators: ReadonlySet<string>;
  prefixOperators: readonly string[];
  postfixOperators: readonly string[];
  /** Phrases that can follow SELECT. */
  selectOptions: readonly string[];
  /** Phrases that can follow INSERT, UPDATE or DELETE. */
  writeOptions: readonly string[];
  /** Phrases that join two tables, besides the standard ones. */
  joinOperators: readonly string[];
  /** Whether FULL starts a join. Otherwise it is an alias, even before JOIN. */
  fullJoins: boolean;
  /** Whether a comma in FROM binds as tightly as JOIN. */
  commaIsJoin: boolean;
  /** Whether a string can stand for a table's name, and `x IN t` reads a table. */
  looseTables: boolean;
  /** A table that stands for an empty FROM clause. */
  dummyTable?: string;
  /** Whether a column's label is its name as typed, and not as declared. */
  labelsAsTyped: boolean;
  /** Whether a subquery gives `a COLLATE b` the label `a`. */
  collationKeepsLabel: boolean;
  /** The label that the database makes from an expression's text, where it cannot keep all of that. */
  fitLabel?(text: string): string;
  /** Whether every WITH clause is recursive, with or without the keyword. */
  alwaysRecursive: boolean;
  /** The name of a column of VALUES, given the text of its first value and whether rows start with ROW. */
  valuesLabel(position: number, text: string, explicitRows: boolean): string;
  /** The label of an unaliased literal, where that is not its text. */
  literalLabel?(text: string): string;
  /** The name that a string gives when it is an alias, where that is not its token's value. */
  stringAlias?(text: string): string;
  /** Functions with a syntax of their own. Each reads what is between the parentheses. */
  calls: Readonly<Record<string, (parser: Parser) => Expression[]>>;
  /** Reads an operand that only this dialect has, if one is next. */
  operand?(parser: Parser): Expression | undefined;
  /** Reads the parentheses of a function in FROM. */
  tableFunction(parser: Parser, name: string): Pick<TableFunction, 'arguments' | 'columns' | 'invisibleColumns'>;
  /** Reads what can stand between a table's name and its alias. */
  tableSuffix?(parser: Parser): void;
  /** Reads the index hints after a table's alias. */
  tableHints(parser: Parser): void;
}

/** Splits a list of keywords at white space. */
export function keywords(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}
