import type { FunctionRow, TypeRow } from './catalog.js';

/** The words of a text. */
export const names = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Built-ins that are not immutable only because they read the clock, a random source, or how values are written. */
const REVIEWED = names(`
  clock_timestamp now statement_timestamp timeofday transaction_timestamp
  array_sample array_shuffle gen_random_uuid random random_normal uuidv4 uuidv7
  age date date_add date_part date_subtract date_trunc extract generate_series make_timestamptz overlaps time timestamp
  timestamptz timetz timezone to_char to_date to_number to_timestamp
  array_to_string concat concat_ws convert convert_from convert_to format length money numeric quote_literal
  quote_nullable enum_first enum_last enum_range xml xml_is_well_formed
  array_to_json row_to_json to_json to_jsonb json_build_array json_build_object jsonb_build_array jsonb_build_object
  json_agg json_agg_strict json_object_agg json_object_agg_strict json_object_agg_unique json_object_agg_unique_strict
  jsonb_agg jsonb_agg_strict jsonb_object_agg jsonb_object_agg_strict jsonb_object_agg_unique
  jsonb_object_agg_unique_strict json_populate_record json_populate_recordset json_to_record json_to_recordset
  jsonb_populate_record jsonb_populate_record_valid jsonb_populate_recordset jsonb_to_record jsonb_to_recordset
  jsonb_path_exists_tz jsonb_path_match_tz jsonb_path_query_array_tz jsonb_path_query_first_tz jsonb_path_query_tz
  json_to_tsvector jsonb_to_tsvector phraseto_tsquery plainto_tsquery to_tsquery to_tsvector ts_headline
  websearch_to_tsquery
  pg_collation_for pg_column_size pg_size_bytes pg_size_pretty
`);

/** Immutable built-ins that serve the server itself, or read catalogs despite their marking. */
const INTERNAL_NAME =
  /^(pg|txid|gin|gist|spg|brin)_|(send|equalimage|_accum|_accum_inv|_combine|_transfn|_statefunc|_validator)$|^(satisfies_hash_partition|ts_parse|ts_token_type|(icu_)?unicode_version)$/;

/** Types that read or print as the names of other objects. Text search cannot do without regconfig and regdictionary. */
const CATALOG_TYPE = /^_?(reg(?!config$|dictionary$)\w+|aclitem|pg_(?!lsn$)\w+)$/;

/** Types that only I/O, trigger and support functions, and those about transactions, take or give. */
const SERVER_TYPE = /^(_?cstring|internal|xid|(event_)?trigger|\w+_handler)$/;

const PLAIN_PSEUDO_TYPES = names('record _record unknown void');

/** SQL/JSON syntax. It has no row in pg_proc, and older servers read it as a call. */
export const JSON_KEYWORDS = names(`
  json json_array json_arrayagg json_exists json_object json_objectagg json_query json_scalar json_serialize json_value
`);

/** The functions that turn any value into JSON, using its type's cast to json if it has one. */
export const JSON_CONVERTER = /^(to_jsonb?|(array|row)_to_json|jsonb?_(build_|agg|object_agg).*|st_asgeojson)$/;

/** Whether a function takes or gives a type that belongs to the catalogs or the server's internals. */
export function isForServer({ signature }: FunctionRow): boolean {
  return signature.some((type) => CATALOG_TYPE.test(type) || SERVER_TYPE.test(type));
}

/** Whether a built-in only computes from its arguments, so that it needs no rule to be called by name. */
export function isHarmlessBuiltin(row: FunctionRow): boolean {
  const { schema, name, volatility, signature } = row;
  if (signature.includes('tsm_handler')) return true;
  if (isForServer(row)) return false;
  return schema === 'pg_catalog' && (REVIEWED.has(name) || (volatility === 'i' && !INTERNAL_NAME.test(name)));
}

/** Whether a built-in type reads catalogs or belongs to the server's internals. */
export function isInternalType({ origin, kind, name }: TypeRow): boolean {
  if (kind === 'pseudo') return !PLAIN_PSEUDO_TYPES.has(name);
  return origin === 'builtin' && kind === 'base' && CATALOG_TYPE.test(name);
}
