// Throwaway servers. Nothing that this file exports imports vitest, so scripts can use it too.
export { findBinary } from './binaries.js';
export { startMysql } from './mysql.js';
export { startPgBouncer } from './pgbouncer.js';
export { startPostgis, startPostgres } from './postgres.js';
export { startRedis } from './redis.js';
export type { Server } from './server.js';
