import { connect, isIP, type Socket } from 'node:net';
import driver, { type Connection, type ConnectionOptions } from 'mysql2';

/** A `mysql2` connection, with the members that its types leave out. */
export type DriverConnection = Connection & { stream: Socket; clientEncoding: string };

/** The flag of `serverStatus` that says that a transaction is open. */
export const IN_TRANSACTION = 1;

/** The flag of `clientFlags` that lets one text hold several statements. */
export const MULTI_STATEMENTS = 0x10000;

/** How the driver must treat statements and values, on our connections and on borrowed ones. */
export const DRIVER_OPTIONS = {
  charsetNumber: driver.Charsets.UTF8MB4_GENERAL_CI,
  timezone: 'Z',
  rowsAsArray: true,
  dateStrings: true,
  jsonStrings: true,
  supportBigNumbers: true,
  bigNumberStrings: false,
  decimalNumbers: false,
  typeCast: true,
  nestTables: false,
  namedPlaceholders: false,
  queryFormat: undefined,
  infileStreamFactory: undefined,
  trace: false,
  // Without it, ending a pool's connection puts it back in the pool.
  gracefulEnd: true,
} satisfies ConnectionOptions;

const ADDRESS_OPTIONS = `host port socketPath localAddress ssl connectTimeout database user password password2 password3
  passwordSha1 authPlugins insecureAuth enableCleartextPlugin allowPublicKeyRetrieval serverPublicKey`.split(/\s+/);

const KILL_TIMEOUT_MS = 3000;
const QUIT_TIMEOUT_MS = 1000;

/** The options that reach the same server as the same user. */
export function addressOf({ config }: DriverConnection): ConnectionOptions {
  const entries = Object.entries(config);
  return Object.fromEntries(
    entries.filter(
      ([key, value]) => ADDRESS_OPTIONS.includes(key) || (key === 'stream' && typeof value === 'function'),
    ),
  );
}

/** Starts to connect. Commands wait for the handshake, and fail with its error. */
export function openConnection(options: ConnectionOptions): DriverConnection {
  const connection = driver.createConnection({
    ...options,
    ...DRIVER_OPTIONS,
    stream: options.stream ?? socketForAddress(options),
    flags: ['-LOCAL_FILES'],
  });
  // An error can still arrive when nobody is left to care, and must not crash the process.
  return connection.on('error', () => {}) as DriverConnection;
}

/** The driver gives TLS no name for an IP address, and Node then checks the certificate against "localhost". */
function socketForAddress({ host = '', port = 3306, socketPath, ssl }: ConnectionOptions): (() => Socket) | undefined {
  if (!ssl || socketPath || !isIP(host)) return undefined;
  return () => Object.assign(connect({ host, port, noDelay: true, keepAlive: true }), { _host: host });
}

/** Closes the socket at once. The driver's own `destroy` waits for the server. */
export function dropConnection(connection: DriverConnection): void {
  connection.destroy();
  connection.stream.destroy();
}

/** Says goodbye, so that the server logs no aborted connection. */
export function quitConnection(connection: DriverConnection): Promise<void> {
  return dropAfter(connection, QUIT_TIMEOUT_MS, (done) => {
    connection.stream.once('close', done);
    connection.end(() => {});
  });
}

/** Ends the statement that a connection left running. If that fails, the server's own timeout still applies. */
export async function killQuery(victim: DriverConnection): Promise<void> {
  const killer = openConnection({ ...addressOf(victim), database: undefined });
  await dropAfter(killer, KILL_TIMEOUT_MS, (done) => {
    killer.query(`KILL QUERY ${victim.threadId}`, () => {
      if (killer.authorized) quitConnection(killer).then(done);
      else done();
    });
  });
}

async function dropAfter(connection: DriverConnection, ms: number, work: (done: () => void) => void): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await new Promise<void>((done) => {
    timer = setTimeout(done, ms);
    work(done);
  });
  clearTimeout(timer);
  dropConnection(connection);
}
