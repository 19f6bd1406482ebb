// Drives `notional dap` with VS Code's own test client. Arguments: the binary, and the program `counter` of the Go tests.
const assert = require('node:assert');
const { DebugClient } = require('@vscode/debugadapter-testsupport');

async function main(binary, program) {
  const client = new DebugClient(binary, 'dap', 'notional');
  client.defaultTimeout = 60000;
  await client.start();
  try {
    await client.hitBreakpoint({ program }, { path: program, line: 6 });
    const frames = async () => (await client.stackTraceRequest({ threadId: 1 })).body.stackFrames;
    const scope = async (name) => {
      const { scopes } = (await client.scopesRequest({ frameId: (await frames())[0].id })).body;
      const { variablesReference } = scopes.find((candidate) => candidate.name === name);
      const { variables } = (await client.variablesRequest({ variablesReference })).body;
      return Object.fromEntries(variables.map((variable) => [variable.name, variable.value]));
    };
    assert.deepStrictEqual((await frames()).map((frame) => [frame.name, frame.line]), [['bump', 6], ['<module>', 13]]);
    assert.deepStrictEqual(await scope('Locals'), { by: '1', result: '⊥' });
    assert.strictEqual((await scope('make_counter')).count, '1');
    const { xs, ys } = await scope('Globals');
    assert.strictEqual(xs, ys);
    assert.strictEqual((await scope('Heap'))[xs.split(' ').at(-1)], '[1, 2]');

    await Promise.all([client.assertStoppedLocation('step', { line: 5 }), client.stepBackRequest({ threadId: 1 })]);
    assert.strictEqual((await scope('make_counter')).count, '0');
    await Promise.all([client.assertStoppedLocation('entry', { line: 1 }), client.reverseContinueRequest({ threadId: 1 })]);
    await client.setBreakpointsRequest({ source: { path: program }, breakpoints: [] });
    await Promise.all([client.assertOutput('stdout', '3\n'), client.waitForEvent('terminated'), client.continueRequest({ threadId: 1 })]);
  } finally {
    await client.stop();
  }
}

main(...process.argv.slice(2)).then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
