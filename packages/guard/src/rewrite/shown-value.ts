import { type Fragment, sql } from '@louver/sql';
import type { Field, TableRead } from '../analysis/model.js';
import type { Governance, GovernedColumn } from '../governance.js';
import { checkMask } from '../mask-fit.js';
import { cannotGovern } from '../refusals.js';
import { remembered } from '../remembered.js';

// A mask depends only on the catalog and the shape of the rules, as its key does.
const masks = new WeakMap<GovernedColumn, Fragment>();

/** A field's name in the stand-in, and its value. */
export function columnOf(
  field: Field,
  read: TableRead,
  governance: Governance,
): [name: string, value: string | Fragment] {
  const { columns, table, traits } = read.governed;
  const governed = columns[read.fields.indexOf(field)];
  // The invisible columns of an index are its controls, which act on the real data.
  if (governed && !(traits.barrier && field.invisible))
    return [governed.column.name, shownValue(governed, read, governance)];

  const pseudo = traits.pseudoColumns?.find(({ name }) => name === field.name);
  const same = columns.find(({ column }) => column.name === pseudo?.sameAs);
  if (pseudo && same) return [pseudo.name, shownValue(same, read, governance)];
  if (pseudo?.harmless) return [pseudo.name, referenceTo(pseudo.name, read, governance)];
  throw cannotGovern(`"${field.name}" is not available on "${table.name}", which has rules. Use its key instead`);
}

function shownValue(governed: GovernedColumn, read: TableRead, governance: Governance): string | Fragment {
  const { column, mask, formula } = governed;
  if (formula) {
    const pieces = formula.map((piece) =>
      typeof piece === 'string' ? piece : sql`(${shownValue(piece, read, governance)})`,
    );
    return sql`(${pieces.flat()})`;
  }
  const reference = referenceTo(column.name, read, governance);
  if (!mask) return reference;
  if (mask.type === 'sql') throw cannotGovern('A mask in SQL is not available');
  const { standIns } = governance.catalog.dialect;
  return remembered(masks, governed, () => {
    checkMask(governed, read.governed.table, governance);
    return standIns.mask(reference, mask, column, read.governed.table);
  });
}

function referenceTo(column: string, read: TableRead, governance: Governance): string {
  const { names } = governance.catalog.dialect;
  return `${names.quote(read.governed.table.name)}.${names.quote(column)}`;
}
