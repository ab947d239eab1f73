export type { GuardedStatement } from './compile.js';
export type { VisibleTable } from './discovery/describe.js';
export type { Discovery, RelationName } from './discovery/discovery.js';
export type { RulesExplanation } from './discovery/explain.js';
export { Guard, type GuardOptions, type GuardRequest } from './guard.js';
export type { ColumnSource, TracedColumn } from './outputs.js';
export type { Filter, Paging, Sort, Window } from './paging/request.js';
