export { applyMask } from './apply-mask.js';
export { type Builtins, createPolicy, type Policy, type Standing } from './policy.js';
export {
  type ResolvedColumnRule,
  type ResolvedFollowsRule,
  type ResolvedRowRule,
  RuleSet,
  type SqlMask,
} from './rule-set.js';
export type * from './rules.js';
