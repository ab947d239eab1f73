import type { Expression, Query, Select, SelectItem } from '@louver/sql';
import { analyseCondition } from './condition.js';
import { avoidDefects, noteNearSubquery, sealHaving } from './defects.js';
import { analyseExpression } from './expression.js';
import { analyseFrom, type From } from './from.js';
import { type Block, groupGateOf, newBlock } from './gates.js';
import { analyseGroupBy } from './group-by.js';
import { analyseItems, labelPseudoColumns } from './items.js';
import { computed, type Field, type Grouping } from './model.js';
import { demand, dialectAt, type Place } from './place.js';
import { outputsNamedBy } from './query.js';
import { noteKeys, watch } from './risks.js';

/** Analyses one SELECT with the ORDER BY and LIMIT that follow it, and gives its result columns. */
export function analyseSelect(
  select: Select,
  { orderBy, limit }: Pick<Query, 'orderBy' | 'limit'>,
  outside: Place,
): Field[] {
  const { unit } = outside;
  const { tally } = unit.context;
  const { scoping } = dialectAt(outside);
  const block = newBlock(outside.block, outside.inherited);
  Object.assign(block, { select, limited: limit !== undefined, aggregated: select.groupBy !== undefined });
  unit.blocks.set(select, block);
  const risksBefore = tally.risks;
  const inside = { ...outside, block, around: [block, ...outside.around], inherited: [] };

  const from = analyseFrom(select.from, inside);
  const aliased = new Map<SelectItem, Field>();
  for (const item of select.items)
    if (item.kind === 'item' && item.aliased) aliased.set(item, computed(item.label, []));
  const plain = { ...inside, scope: from.scope };
  const withAliases = { ...inside, scope: { ...from.scope, aliases: [...aliased.values()] } };

  const grouping: Grouping | undefined = select.groupBy && {
    end: select.groupBy.end,
    keys: new Set(),
    named: new Set(),
    uses: [],
  };
  const groupings =
    grouping && scoping.groupingNeedsTable ? [...(outside.groupings ?? []), grouping] : outside.groupings;
  const listed = { ...(scoping.aliases === 'nowhere' ? plain : withAliases), groupings };
  const late = { ...listed, scope: { ...listed.scope, aliasesCompete: scoping.aliases === 'having' } };

  const [outputs, inItems] = watch(listed, () => analyseItems(select.items, listed, aliased));
  const early = scoping.aliases === 'everywhere' ? withAliases : plain;
  from.analyseConditions(early);
  const { where, having } = select;
  if (where) {
    const [, { fields }] = watch(outside, () =>
      analyseCondition(where, early, { kind: 'where', gates: block.gates, filters: from.has }),
    );
    block.correlations = fields.length;
  }
  if (grouping) {
    analyseGroupBy(select.groupBy?.keys ?? [], outputs, grouping, withAliases);
    if (scoping.groupingNeedsTable) unit.groupings.push(grouping);
  }
  const [sortedBy, inKeys] = watch(late, () => {
    if (having) analyseHaving(having, late, from);
    const analyseKey = (key: Expression): Field[] => outputsNamedBy(key, outputs, late) ?? analyseSortKey(key, late);
    const keys = orderBy.map(analyseKey);
    const all = [...keys, ...select.others.map(analyseKey)].flat();
    demand(late, all);
    noteKeys(late, select.distinct ? outputs : all);
    return keys;
  });

  // The list is computed last, and so is all that follows a grouping.
  const last = block.aggregated === true ? [inItems, inKeys] : [inItems];
  block.risks += last.reduce(
    (count, { risks, sortedRisks }) => count - Math.max(0, risks - sortedRisks),
    tally.risks - risksBefore,
  );
  const keys = [...sortedBy.flat(), ...(grouping?.named ?? [])];
  avoidDefects(
    { outputs, listed: inItems.fields, late: inKeys.fields, keys, hasOffset: (limit?.length ?? 0) > 1 },
    plain,
  );
  for (const output of outputs) placeOutput(output, block, grouping);
  const { body } = unit.statement;
  if (body.kind === 'query' && body.body === select) {
    unit.sortedBy = sortedBy[0] ?? [];
    if (unit.context.views.length === 0) labelPseudoColumns(select.items, from.scope, plain);
  }
  return outputs;
}

function analyseSortKey(key: Expression, place: Place): Field[] {
  const [inputs, found] = watch(place, () => analyseExpression(key, place));
  noteNearSubquery(found, place);
  return inputs;
}

function analyseHaving(condition: Expression, place: Place, from: From): void {
  // Where HAVING sees the select list, a subquery in it misreads the columns of a stand-in that was merged.
  const { aliases } = dialectAt(place).scoping;
  const havings = aliases === 'having' ? [...(place.havings ?? []), { scope: place.scope, has: from.has }] : undefined;
  const [, found] = watch(place, () =>
    analyseCondition(condition, { ...place, havings }, { kind: 'having', gates: [], filters: () => false }),
  );
  sealHaving(condition, found, place);
}

/** Settles what a condition on a result column, if it is moved into the block, could get ahead of and could drop. */
function placeOutput(output: Field, block: Block, grouping: Grouping | undefined): void {
  const { select, aggregated, windowed } = block;
  const [input] = output.inputs;
  const isWhole = aggregated ? input && grouping?.keys.has(input) : true;
  if (!isWhole || windowed || select?.others.length || input?.block !== block) output.sources = undefined;
  if (aggregated !== true) return;
  const gates = output.gates ?? [];
  const outer = gates.filter((gate) => gate.block !== block);
  output.gates = outer.length < gates.length && grouping ? [...outer, groupGateOf(block)] : outer;
}
