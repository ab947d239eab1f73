import { defineTable } from '@louver/introspection';
import { expect, it } from 'vitest';
import { suggestRules } from './suggest.js';

it('suggests masks for names that look sensitive, and not for their neighbours', () => {
  const sensitive =
    'password_hash apiKey SSN EmailAddress phone2 card_number date_of_birth refresh_tokens hmac_key fax tax_id'.split(
      ' ',
    );
  const plain = 'name description shipping zip email_verified_at token_count secretary value email_id'.split(' ');
  const table = defineTable('users', {
    address_id: { type: 'integer', primaryKey: true },
    has_password: { type: 'boolean' },
    ...Object.fromEntries([...sensitive, ...plain].map((name) => [name, { type: 'text' }])),
  });
  expect(suggestRules([table, { ...table, name: 'v', kind: 'view' }]).rules.map(({ column }) => column)).toEqual(
    sensitive,
  );
});

it('suggests a mask for the value in a table of secrets', () => {
  const columns = { key: { type: 'text' }, value: { type: 'text' }, name: { type: 'text' } };
  const tables = ['api_keys', 'ci_variables', 'monkeys', 'ratings'].map((name) => defineTable(name, columns));
  const masked = suggestRules(tables).rules.map(({ table, column }) => `${table}.${column}`);
  expect(masked).toEqual(['api_keys.key', 'api_keys.value', 'ci_variables.value']);
});

it('suggests no mask for either end of a key, of any type', () => {
  const text = { type: 'text' };
  const users = { ...defineTable('users', { token: { ...text, primaryKey: true }, email: text }), schema: 'a' };
  const key = { columns: ['to_email'], referencedSchema: 'a', referencedTable: 'users', referencedColumns: ['email'] };
  const letters = { ...defineTable('letters', { to_email: text }), schema: 'a', foreignKeys: [key] };
  expect(suggestRules([users, letters, { ...defineTable('users', { email: text }), schema: 'b' }])).toEqual({
    rules: [{ schema: 'b', table: 'users', column: 'email', action: 'mask', mask: 'sha256' }],
    keys: ['users.token', 'users.email', 'letters.to_email'],
  });
});
