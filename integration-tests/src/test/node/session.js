// Usage: node session.js SASL|NOSASL|HTTP PORT. Works through one session with hive-driver, and checks each answer.
'use strict';

const assert = require('node:assert/strict');
const hive = require('hive-driver');

const { TCLIService, TCLIService_types: types } = hive.thrift;
const utils = new hive.HiveUtils(types);

function connect(transport, port) {
  const credentials = { username: 'ann', password: 'any' };
  const [connection, login] = {
    SASL: [new hive.connections.TcpConnection(), new hive.auth.PlainTcpAuthentication(credentials)],
    NOSASL: [new hive.connections.TcpConnection(), new hive.auth.NoSaslAuthentication()],
    HTTP: [new hive.connections.HttpConnection(), new hive.auth.PlainHttpAuthentication(credentials)],
  }[transport];
  const address = { host: '127.0.0.1', port, options: { path: '/cliservice' } };
  return new hive.HiveClient(TCLIService, types).connect(address, connection, login);
}

async function rowsOf(pending) {
  const operation = await pending;
  await utils.waitUntilReady(operation, true, () => {});
  await utils.fetchAll(operation);
  await operation.close();
  return utils.getResult(operation).getValue();
}

async function readsEveryType(session) {
  const sql = `SELECT current_user() AS who, true AS yes, 7L AS big, 1.50 AS price, 0.1F AS ratio, NULL AS nothing,
    DATE'2024-02-29' AS day, array('say "成都"', NULL) AS words, map(1, DATE'2024-01-02') AS days,
    named_struct('n', 1) AS pair`;
  assert.deepEqual(await rowsOf(session.executeStatement(sql)), [{
    who: 'ann',
    yes: true,
    big: 7,
    price: 1.5,
    ratio: 0.1,
    nothing: null,
    day: '2024-02-29',
    words: ['say "成都"', null],
    days: { 1: '2024-01-02' },
    pair: { n: 1 },
  }]);
}

async function writesAndPages(session, table) {
  await rowsOf(session.executeStatement(`CREATE TABLE ${table} AS SELECT id FROM range(1050)`, { runAsync: true }));

  const rows = await rowsOf(session.executeStatement(`SELECT id FROM ${table} ORDER BY id`));
  const tables = await rowsOf(session.getTables({ schemaName: 'default', tableName: table }));
  const columns = await rowsOf(session.getColumns({ schemaName: 'default', tableName: table }));

  assert.deepEqual(rows.map((row) => row.id), [...Array(1050).keys()]);
  assert.deepEqual(tables.map((row) => row.TABLE_NAME), [table]);
  assert.deepEqual(columns.map((row) => [row.COLUMN_NAME, row.TYPE_NAME]), [['id', 'BIGINT']]);
}

async function seesErrorsProgressAndCancels(session) {
  await assert.rejects(session.executeStatement('SELECT nope'), { message: /UNRESOLVED_COLUMN/ });

  const endless = await session.executeStatement('SELECT sum(id % 7) FROM range(10000000000000)', { runAsync: true });
  let progress;
  while (!progress) {
    progress = (await endless.status(true)).progressUpdateResponse;
  }
  assert.match(utils.formatProgress(progress), /Stage 1/);
  assert.match(await endless.getQueryId(), /^[0-9a-f-]{36}$/);
  await endless.cancel();
  assert.equal((await endless.status()).operationState, types.TOperationState.CANCELED_STATE);
}

async function main(transport, port) {
  const client = await connect(transport, Number(port));
  const session = await client.openSession({
    client_protocol: types.TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V10,
    username: transport === 'NOSASL' ? 'ann' : undefined,
  });
  await readsEveryType(session);
  await writesAndPages(session, `numbers_${transport.toLowerCase()}`);
  await seesErrorsProgressAndCancels(session);
  await session.close();
  client.close();
  console.log('All answers were right.');
}

main(...process.argv.slice(2)).catch((failure) => {
  console.error(failure);
  process.exit(1);
});
