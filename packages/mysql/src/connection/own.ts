import { abortError } from '@louver/core';
import type { ConnectionOptions } from 'mysql2';
import { connectionFailed } from '../errors.js';
import { openConnection } from './driver.js';
import type { Source } from './pool.js';
import { Session } from './session.js';
import type { Planning } from './settings.js';

/** For the whole adapter. A server allows 16,382 by default, among all its clients. */
const PREPARED_STATEMENTS = 1000;

/** Connections that the adapter opens, sets up once and keeps. */
export function ownSource(options: ConnectionOptions, maxConnections: number, planning?: Planning): Source {
  const maxPreparedStatements = Math.ceil(PREPARED_STATEMENTS / maxConnections);
  return {
    async open(signal) {
      const session = new Session(openConnection({ ...options, maxPreparedStatements }), true);
      await setUp(session, signal, () => session.start(planning));
      return session;
    },
  };
}

/** Does a new session's first work. If that fails or `signal` aborts, the connection is dropped. */
export async function setUp<T>(session: Session, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  const onAbort = () => session.interrupt(abortError(signal));
  signal.addEventListener('abort', onAbort);
  if (signal.aborted) onAbort();
  try {
    return await work();
  } catch (error) {
    session.interrupt(connectionFailed(error));
    throw error;
  } finally {
    signal.removeEventListener('abort', onAbort);
  }
}
