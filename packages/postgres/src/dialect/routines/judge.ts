import type { RoutineContext } from '@louver/sql';
import { isHarmlessBuiltin, isInternalType } from './builtins.js';
import type { CastRow, FunctionRow, Made, Named, RoutineCatalog } from './catalog.js';
import { isHarmlessExtensionFunction } from './extensions.js';
import { readMentions } from './parse-tree.js';

/** Why something is refused: the function that stands in the way, or a type that is refused for what it is. */
export type Obstacle = Pick<Named, 'schema' | 'name'> | 'type';

/** What stands in for an object that was made or dropped while the catalog was being read. */
const UNKNOWN = { schema: 'pg_catalog', name: 'unknown' };

const BUILTIN: Made = { origin: 'builtin', extension: null };

/** Judges single objects under one set of rules. Each method gives the obstacle, or undefined if there is none. */
export class Judge {
  readonly #catalog: RoutineCatalog;
  readonly #context: RoutineContext;
  readonly #types = new Map<number, Obstacle | undefined>();

  constructor(catalog: RoutineCatalog, context: RoutineContext) {
    this.#catalog = catalog;
    this.#context = context;
  }

  /** `owner` is the operator, cast or type through which the function is reached. */
  function(oid: number, owner?: Made): Obstacle | undefined {
    const row = this.#catalog.functions.get(oid);
    if (!row) return UNKNOWN;
    const ruling = this.#context.ruling(row.schema, row.name);
    if (ruling) return ruling === 'allow' ? undefined : row;
    return this.#isVouchedFor(row, owner) || this.#isHarmless(row) ? undefined : row;
  }

  operator(oid: number): Obstacle | undefined {
    const row = this.#catalog.operators.get(oid);
    return row ? firstObstacle(row.functions, (code) => this.function(code, row)) : UNKNOWN;
  }

  cast(row: CastRow): Obstacle | undefined {
    return this.function(row.function, row);
  }

  type(oid: number): Obstacle | undefined {
    if (!this.#types.has(oid)) {
      // A domain's check can mention the domain itself.
      this.#types.set(oid, undefined);
      this.#types.set(oid, this.#inspectType(oid));
    }
    return this.#types.get(oid);
  }

  #isTrusted({ extension }: Made): boolean {
    return extension !== null && this.#context.trustsExtension?.(extension) === true;
  }

  #isVouchedFor(row: FunctionRow, owner: Made | undefined): boolean {
    if (this.#isTrusted(row)) return true;
    if (!owner || row.origin !== 'builtin') return false;
    return this.#isTrusted(owner) || (owner.origin === 'builtin' && row.volatility !== 'v');
  }

  #isHarmless(row: FunctionRow): boolean {
    if (row.buildsRange) return true;
    if (row.origin !== 'extension') return row.origin === 'builtin' && isHarmlessBuiltin(row);
    // Passing a value to an argument runs the checks of its domain, which the statement does not show.
    const runsRefusedCheck = (oid: number): boolean => typeof this.type(oid) === 'object';
    return isHarmlessExtensionFunction(row, this.#catalog) && !row.arguments.some(runsRefusedCheck);
  }

  /** A check's tree does not tell a built-in cast from another with the same function. */
  #castOwner(code: number): Made {
    return this.#catalog.casts.find((cast) => cast.function === code) ?? BUILTIN;
  }

  #inspectType(oid: number): Obstacle | undefined {
    const row = this.#catalog.types.get(oid);
    if (!row || row.kind === 'table') return 'type';
    if (isInternalType(row) && this.#context.ruling(row.schema, row.name) !== 'allow') return 'type';
    // An extension's input function takes text by its nature, and is as much a part of a column as its values are.
    const functions = row.origin === 'extension' && row.kind === 'base' ? [] : row.functions;
    const checks = readMentions(row.checks ?? '');
    return (
      firstObstacle([...row.parts, ...checks.madeTypes], (part) => this.type(part)) ??
      firstObstacle(functions, (code) => this.function(code, row)) ??
      firstObstacle(checks.operators, (operator) => this.operator(operator)) ??
      firstObstacle(checks.functions, (code) =>
        this.function(code, checks.casts.has(code) ? this.#castOwner(code) : row),
      )
    );
  }
}

function firstObstacle(oids: Iterable<number>, judge: (oid: number) => Obstacle | undefined): Obstacle | undefined {
  for (const oid of oids) {
    const obstacle = judge(oid);
    if (obstacle) return obstacle;
  }
  return undefined;
}
