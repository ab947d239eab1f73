import { toInteger } from '@louver/core';
import type { Pool as DriverPool, PoolConnection } from 'mysql2';
import { connectionFailed } from '../errors.js';
import { addressOf, DRIVER_OPTIONS, type DriverConnection, IN_TRANSACTION } from './driver.js';
import { ownSource, setUp } from './own.js';
import type { Source } from './pool.js';
import { Session } from './session.js';
import { assignments, type Planning, type Settings } from './settings.js';

type Borrowed = PoolConnection & DriverConnection;

/** Connections of the application's pool, each taken for one call and put back as it was found. */
export function borrowedSource(pool: DriverPool, planning?: Planning): Source {
  const restorers = new WeakMap<Session, () => Promise<void>>();
  return {
    async open(signal) {
      const connection = await borrow(pool, signal);
      const { config, clientEncoding } = connection;
      // A copy, since the pool's connections may share one.
      connection.config = Object.assign(Object.create(Object.getPrototypeOf(config)), config, DRIVER_OPTIONS);
      connection.clientEncoding = 'utf8';
      const session = new Session(connection, false);
      const release = () => {
        session.detach();
        Object.assign(connection, { config, clientEncoding });
        connection.release();
      };
      const saved = await setUp(session, signal, () => saveSettings(session, planning));
      if (!saved) {
        // The open transaction is not ours to end or to read from, so this call gets a connection of its own.
        const address = addressOf(connection);
        release();
        return ownSource(address, 1, planning).open(signal);
      }
      restorers.set(session, () => session.send(assignments(saved)).then(release));
      return session;
    },

    async giveBack(session) {
      const restore = restorers.get(session);
      if (!restore) return session.close();
      await restore().catch((error) => session.interrupt(connectionFailed(error)));
    },
  };
}

function borrow(pool: DriverPool, signal: AbortSignal): Promise<Borrowed> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    pool.getConnection((error, connection) => {
      if (error) reject(error);
      else if (signal.aborted) connection.release();
      else resolve(connection as Borrowed);
    });
  });
}

/** Gives undefined, having changed nothing, if the connection is inside a transaction. */
async function saveSettings(session: Session, planning: Planning | undefined): Promise<Settings | undefined> {
  const { serverStatus } = await session.send('DO 0');
  if (serverStatus & IN_TRANSACTION) return undefined;
  const names = await session.start(planning);
  const values = await session.select(names.map((name) => `@@session.${name}`).join(', '));
  return Object.fromEntries(names.map((name, index) => [name, toSetting(values[index])]));
}

/** Text arrives as bytes when `character_set_results` is binary, and a large number as text. */
function toSetting(value: unknown): Settings[string] {
  if (value === null || typeof value === 'number') return value;
  const text = String(value);
  return /^\d+$/.test(text) ? toInteger(text) : text;
}
