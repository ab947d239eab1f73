/**
 * The neutral statement tree. It keeps only what the guard needs: which names a statement uses, in which scopes, and
 * where they stand in the text. Names are as the database reads them, with quotes and escapes removed.
 */

/** A range of the statement's text, in UTF-16 code units. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** One parsed statement. */
export interface Statement {
  body: Query | Write;
  /** From its first token to its last, without the closing semicolon. */
  span: Span;
  /** Every placeholder, with the zero-based index of its value. */
  parameters: (Span & { index: number })[];
  /** Every function, operator, type and field that the statement names, wherever it stands. */
  routines: RoutineUse[];
  /** Edits that spell out shorthand, such as `TABLE t`, so that any table can be replaced by a subquery. */
  expansions: (Span & { text: string })[];
}

/** A name through which a statement can make the database run code. */
export interface RoutineUse {
  /** A `field` is the `f` of `(x).f` or `t.f`, which some databases also read as the call `f(x)`. */
  kind: 'function' | 'operator' | 'type' | 'field';
  schema?: string;
  name: string;
}

/** A query with its WITH, ORDER BY and LIMIT clauses. */
export interface Query {
  kind: 'query';
  with?: With;
  body: QueryBody;
  orderBy: Expression[];
  /** The expressions of LIMIT, OFFSET and FETCH. Absent when there is no such clause. */
  limit?: Expression[];
  /** Whether that clause lets one row through at most. */
  limitedToOne?: boolean;
  /** Where a LIMIT could be added. */
  end?: number;
  /** In the outermost query, where a key can be added to ORDER BY. Absent under WITH TIES, which one would change. */
  orderByEnd?: number;
}

/** What produces a query's rows. */
export type QueryBody = Select | SetOperation | Values | Query;

/** A WITH clause. */
export interface With {
  /** Whether each entry can see itself and those after it. */
  recursive: boolean;
  tables: CommonTable[];
}

/** One entry of a WITH clause. */
export interface CommonTable {
  name: string;
  nameSpan: Span;
  columns: string[];
  /** Where a further name could be inserted, if `columns` has to name every column. */
  columnsEnd?: number;
  query: Query;
  /** Columns that SEARCH and CYCLE clauses append. */
  addedColumns?: string[];
}

/** A chain of UNION, INTERSECT and EXCEPT, from left to right. */
export interface SetOperation {
  kind: 'set';
  operands: QueryBody[];
}

/** A VALUES list. */
export interface Values {
  kind: 'values';
  rows: Expression[][];
  /** The names that the database gives its columns. */
  labels: string[];
  /** Set when those are the texts of the first row: the whole list, and each value of that row. */
  labelSpans?: { list: Span; values: Span[]; secondRow?: number };
}

/** One SELECT. */
export interface Select {
  kind: 'select';
  distinct?: boolean;
  items: SelectItem[];
  /** Where a further item could be inserted. */
  itemsEnd?: number;
  from: FromItem[];
  where?: Expression;
  /**
   * `end` is where a further key could be inserted. A ROLLUP or the like is one `operation` among the keys, named
   * `sets`. Its operands are its keys or, for GROUPING SETS, an operation named `set` for each set.
   */
  groupBy?: { keys: Expression[]; end: number };
  having?: Expression;
  /** The expressions of DISTINCT ON and of WINDOW definitions. */
  others: Expression[];
}

/** An entry of a select list or a RETURNING clause. */
export type SelectItem = Star | Item;

/** `*` or `t.*`. Also an expression, as in `to_json(t.*)`. The `*` of `count(*)` is not one. */
export interface Star {
  kind: 'star';
  qualifier: string[];
  /** Absent for the star that an expansion adds. */
  span?: Span;
  /** Whether it stands for one value, the whole row, and not for a list of columns. */
  whole?: boolean;
  picked?: Picked;
}

/** An expression in a select list. */
export interface Item {
  kind: 'item';
  expression: Expression;
  /** The name of its column: the alias, or else the one that the database makes up. */
  label: string;
  aliased: boolean;
  /** Set when the label is the expression's own text, which a rewrite inside this span would change. */
  labelSpan?: Span;
  /** Where an alias could be inserted, if it has none and no `labelSpan`. */
  end?: number;
  /** Whether it gives any number of columns, as `(x).*` does. */
  expands?: boolean;
}

/** An entry of a FROM clause. */
export type FromItem = TableReference | DerivedTable | TableFunction | Join;

/** `AS name (columns)`. */
export interface Alias {
  name: string;
  columns: string[];
}

/** A table, view or WITH entry, by name. */
export interface TableReference {
  kind: 'table';
  /** The name and its qualifiers, outermost first. */
  path: string[];
  pathSpan: Span;
  /** The path with what belongs to it before the alias: `ONLY (t)`, `t PARTITION (p)`. */
  span: Span;
  alias?: Alias;
  /** What follows the alias and applies only to a real table: index hints, TABLESAMPLE. */
  hints?: { span: Span; expressions: Expression[] };
}

/** A subquery in FROM. */
export interface DerivedTable {
  kind: 'derived';
  query: Query;
  lateral: boolean;
  alias?: Alias;
}

/** A function in FROM. Its arguments can see the entries before it. */
export interface TableFunction {
  kind: 'function';
  /** What it is called when it has no alias. */
  name: string;
  arguments: Expression[];
  alias?: Alias;
  /** All its columns, where the statement or the grammar fixes them. */
  columns?: string[];
  /** Further columns, which `*` leaves out. */
  invisibleColumns?: string[];
}

/** Two entries, joined. `outer` names the side or sides whose rows are all kept. */
export interface Join {
  kind: 'join';
  outer?: 'left' | 'right' | 'full';
  left: FromItem;
  right: FromItem;
  on?: Expression;
  using?: string[] | 'natural';
  /** `USING (…) AS name`. */
  usingAlias?: string;
  /** `(a JOIN b) AS name`, which hides the names inside. */
  alias?: Alias;
}

/**
 * An expression, reduced to the forms that the guard tells apart. It can guard a condition by itself only if that has
 * a `span`, and an operand of the condition only if that has one too.
 */
export type Expression = ColumnReference | Star | Constant | Comparison | Logic | Subquery | Operation;

/** A column or, in some databases, a whole row. */
export interface ColumnReference {
  kind: 'column';
  path: string[];
  span: Span;
  /** Whether the name is a literal when no column has it. */
  orLiteral?: boolean;
  picked?: Picked;
}

/** For the `t` of `(array_agg(t))[1].a`: the column that is taken from the row, and the span of `.a`. */
interface Picked {
  name: string;
  span: Span;
}

/**
 * A value that is the same for every row and cannot fail while rows are read: a literal, a placeholder, or the clock
 * shifted by a literal. The guard may copy its text, and relies on both properties for secrecy.
 */
export interface Constant {
  kind: 'constant';
  span: Span;
  /** The type that its text gives it, if that is more than a literal or a placeholder. */
  type?: string;
  /** The index of its placeholder, if that also stands elsewhere. It is a constant only if it has one type in all. */
  repeated?: number;
}

/**
 * A built-in comparison that cannot fail on operands of one type. `like` has a short literal pattern with no escape;
 * `in` has a list, or one subquery; `any` is `= ANY (array)`. A negated form is a `not` around it.
 */
export interface Comparison {
  kind: 'comparison';
  operator: '=' | '<>' | '<' | '<=' | '>' | '>=' | 'in' | 'any' | 'between' | 'like' | 'is null';
  operands: Expression[];
  span?: Span;
}

/** AND, OR or NOT. */
export interface Logic {
  kind: 'logic';
  operator: 'and' | 'or' | 'not';
  operands: Expression[];
  span?: Span;
}

/** A query inside an expression. */
export interface Subquery {
  kind: 'subquery';
  query: Query;
  exists: boolean;
  span?: Span;
}

/** Anything else: a call, a cast, arithmetic, CASE. `operands` holds every expression inside it. */
export interface Operation {
  kind: 'operation';
  operands: Expression[];
  span?: Span;
  /**
   * What it does, if its operands are then exactly its arguments: a function's name in lower case, with a dot in it if
   * it may not be a built-in; its operators, with spaces between them; `case`, `case of`, `cast <type>` or `row`.
   */
  name?: string;
  /** For a call with DISTINCT, ORDER BY, FILTER or OVER: how many operands are arguments. The rest are of those clauses. */
  arity?: number;
  /** Whether it is a call with OVER. */
  windowed?: boolean;
  /**
   * `aggregate` is count, sum, avg, min or max with no OVER. `fullText` searches an index of its columns. `window` is a
   * window's definition, with its keys as operands.
   */
  role?: 'aggregate' | 'fullText' | 'window';
  /**
   * Set when all that it does is to apply one function to a column: the function's name in lower case and, after a
   * space, whatever else decides if it can fail.
   */
  call?: string;
}

/** An INSERT, UPDATE or DELETE of one table. */
export interface Write {
  kind: 'write';
  with?: With;
  target: TableReference;
  /** The columns that it names as its destination. */
  columns: string[];
  /** The rows of an INSERT. */
  source?: Query;
  /** The other tables of `UPDATE … FROM` and `DELETE … USING`. */
  from: FromItem[];
  /** What an upsert calls the row that it could not insert. */
  proposedRow?: string;
  /** Every other expression: assignments, conditions, ordering. */
  expressions: Expression[];
  returning: SelectItem[];
}
