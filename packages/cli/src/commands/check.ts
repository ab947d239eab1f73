import { checkSchema } from '@louver/introspection';
import type { Flags } from '../flags.js';
import type { Project } from '../project/project.js';
import { fullName, readStructure } from '../project/structure.js';
import { findRuleProblems } from '../rules/problems.js';
import { counted, tell } from '../terminal/output.js';
import { printRecords } from '../terminal/print-rows.js';
import { muteWarning } from '../terminal/warnings.js';

/** One line of what `louver check` prints. */
export interface Problem {
  check: string;
  source: string | null;
  /** A table, or a rule's path in the config. */
  subject: string;
  message: string;
}

/** How much advice on the schema a table shows below problems in the rules. */
const MAX_ADVICE = 5;

/** `louver check`. */
export async function check(project: Project, flags: Flags): Promise<void> {
  muteWarning('LOUVER_UNMATCHED_RULE');
  const inRules = flags.only === 'schema' ? [] : await findRuleProblems(project);
  const inSchema = flags.only === 'rules' ? [] : await findSchemaFaults(project, flags);
  const advice = flags.format === 'table' && inRules.length > 0 ? inSchema.slice(0, MAX_ADVICE) : inSchema;
  await printRecords([...inRules, ...advice], ['check', 'source', 'subject', 'message'], flags.format);

  const total = inRules.length + inSchema.length;
  if (total === 0) return tell('Found no problems.');
  process.exitCode = 1;
  const more = inSchema.length - advice.length;
  if (more > 0) tell(`To see ${more} more in the schema, run louver check --only schema.`);
  tell(
    `Found ${counted(total, 'problem')}${flags.only ? '' : `: ${inRules.length} in the rules and ${inSchema.length} in the schema`}.`,
  );
}

async function findSchemaFaults({ louver }: Project, flags: Flags): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const source of flags.source === undefined ? louver.listSources() : [flags.source]) {
    const tables = await readStructure(louver.getSource(source), flags.schema);
    for (const { check, schema, table, message } of checkSchema(tables)) {
      problems.push({ check, source, subject: fullName(schema, table), message });
    }
  }
  return problems;
}
