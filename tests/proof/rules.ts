// A world's rules, in each of the ways that they can be written.
import { Dice } from './dice.js';
import { GRANTS } from './row-rules.js';
import type { Column, Table, Treatment } from './tables.js';
import { partitionsOf, type World } from './world.js';

const exactly = (name: string, flags = '') => new RegExp(`^${name.replace(/[$.?]/g, '\\$&')}$`, flags);

export function writeRules(world: World) {
  const seed = world.dice.below(2 ** 30);
  return (home: string) => rulesIn({ ...world, dice: new Dice(seed, 0) }, home);
}

function rulesIn({ dice, dialect, tables, views, general, tenant }: World, home: string) {
  /** A rule that restricts matches in any letter case. */
  const pattern = (name: string, restricts = true) =>
    dice.oneOf<string | RegExp>(
      () => name,
      () => name,
      () => exactly(name),
      restricts && (() => name.replace(/[a-z]/g, (letter) => letter.toUpperCase())),
    );
  const hasNamesake = (table: Table) => tables.some((other) => other !== table && other.name === table.name);
  const about = (table: Table, name = table.name, restricts = true) => {
    const schema = table.schema ?? home;
    return dice.oneOf<{ schema?: string | RegExp; table: string | RegExp }>(
      !hasNamesake(table) && (() => ({ table: pattern(name, restricts) })),
      !hasNamesake(table) && (() => ({ table: name })),
      () => ({ schema: pattern(schema, restricts), table: pattern(name, restricts) }),
      () => ({ table: `${schema}.${name}` }),
    );
  };
  const listed = (table: Table, restricts: boolean) => {
    const { schema, table: name } = about(table, table.name, restricts);
    return schema ? [schema, name] : name;
  };
  const treatment = ({ action, mask, unless }: Treatment) => ({
    action,
    ...(action === 'mask' && { mask: mask?.written }),
    ...(unless && { unless: unless.written.where }),
  });
  const columnRule = (table: Table, column: Column) => {
    const restricts = column.action !== 'allow';
    const dotted = `${hasNamesake(table) || dice.chance(30) ? `${table.schema ?? home}.` : ''}${table.name}.${column.name}`;
    const subject = dice.chance(15)
      ? { column: dotted }
      : { ...about(table, table.name, restricts), column: pattern(column.name, restricts) };
    return { ...subject, ...treatment(column) };
  };

  const isUsed = (name: string) =>
    [...tables.map(({ columns }) => columns), ...views.map(({ source }) => source.fields)]
      .flat()
      .some((column) => column.name === name);
  const columns = [
    ...[...general]
      .filter(([name]) => isUsed(name))
      .map(([name, each]) => ({ column: pattern(name), ...treatment(each) })),
    ...tables.flatMap((table) =>
      table.columns
        .filter((column) => !column.general && (column.mask || general.has(column.name)))
        .flatMap((column) => {
          // A rule with no table matches a partition by itself, so an exception has to name the partition too.
          const parts = general.has(column.name) ? partitionsOf(dialect, table) : [];
          return [
            columnRule(table, column),
            ...parts.map((name) => ({
              schema: table.schema ?? home,
              table: name,
              column: column.name,
              ...treatment(column),
            })),
          ];
        }),
    ),
  ];
  const rows = tables.flatMap((table) => {
    // A partition has its parent's rules, whether or not they are given again.
    const names = [table.name, ...dice.some(partitionsOf(dialect, table), 0, 1)];
    return table.rowRules.flatMap(({ written }) =>
      (written.follows ? [table.name] : names).map((name) => ({ ...about(table, name), ...written })),
    );
  });
  const denied = tables.filter((table) => table.denied);
  const allowed = [
    ...tables.filter((table) => !table.denied).flatMap((table) => [table.name, ...partitionsOf(dialect, table)]),
    ...views.map(({ source }) => source.name),
  ];
  return {
    ...(dice.chance(25) && { strict: true }),
    tables: dice.chance(15)
      ? { allow: allowed.map((name) => pattern(name, false)) }
      : { deny: [pattern(GRANTS.name), ...denied.map((table) => listed(table, true))] },
    columns: dice.shuffled(columns),
    rows,
    ...(tenant && {
      tenant: {
        id: tenant.ids.length > 1 ? tenant.ids : tenant.ids[0],
        ...(tenant.byTable && { table: tables[0].name }),
        ...(tenant.column && { column: tenant.column }),
        shared: tenant.shared.map((table) => listed(table, false)),
      },
    }),
  };
}
