import type { Flags } from '../flags.js';
import type { Project } from '../project/project.js';
import { checkSchemas } from '../project/structure.js';
import { escapeLine } from '../terminal/escape.js';
import { counted, tell } from '../terminal/output.js';
import { printJson, printRecords } from '../terminal/print-rows.js';

const ACTIONS = { mask: 'masked', omit: 'omitted', error: 'refused' };

/** `louver rules`. */
export async function rules({ louver, call }: Project, flags: Flags): Promise<void> {
  await checkSchemas(louver.getSource(flags.source), flags.schema);
  const { tables: all, unmatched } = await louver.explainRules(call);
  const tables = all.filter(({ schema }) => flags.schema?.includes(schema ?? '') ?? true);

  if (flags.format === 'json') await printJson({ tables, unmatched });
  else if (flags.format === 'jsonl')
    await printRecords(tables, ['schema', 'name', 'visible', 'reason', 'columns'], 'jsonl');
  else {
    const records = tables.map(({ schema, name, visible, reason, columns }) => ({
      schema,
      table: name,
      access: visible ? 'visible' : 'hidden',
      columns: summarise(columns),
      reason,
    }));
    await printRecords(records, ['schema', 'table', 'access', 'columns', 'reason'], flags.format);
  }
  const hidden = tables.filter(({ visible }) => !visible).length;
  tell(`Of ${counted(tables.length, 'table')}, ${hidden} ${hidden === 1 ? 'is' : 'are'} hidden.`);
  for (const sentence of unmatched) tell(escapeLine(`note: ${sentence}`));
}

/** As in `masked: email, phone; omitted: token`. Columns that are shown as they are go unsaid. */
function summarise(columns: readonly { name: string; action: string }[]): string {
  return Object.entries(ACTIONS)
    .map(([action, word]) => [word, columns.filter((each) => each.action === action).map(({ name }) => name)] as const)
    .filter(([, names]) => names.length > 0)
    .map(([word, names]) => `${word}: ${names.join(', ')}`)
    .join('; ');
}
