import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { ListRootsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { pathToFileURL } from 'node:url';

let roots = [ROOT];
async function connect(transport) {
  const client = new Client({ name: 'test', version: '1' }, { capabilities: { roots: { listChanged: true } } });
  client.setRequestHandler(ListRootsRequestSchema, () => ({
    roots: roots.map((root) => ({ uri: pathToFileURL(root).href })),
  }));
  client.onerror = (error) => assert.match(error.message, /abort/i);
  await client.connect(transport);
  return client;
}
const stdio = (...args) => new StdioClientTransport({ command: TENON, args: ['mcp', ...args], env: process.env });
const http = new StreamableHTTPClientTransport(new URL(`${SERVER}/mcp`), {
  requestInit: { headers: { Authorization: 'Bearer key' } },
});

for (const client of [await connect(stdio()), await connect(http)]) {
  const { tools } = await client.listTools();
  assert.deepEqual(
    tools.map((tool) => tool.name),
    ['apply', 'apply_many', 'search', 'grep', 'read', 'undo'],
  );
  assert.deepEqual(
    tools.map((tool) => tool.annotations.readOnlyHint),
    [false, false, true, true, true, false],
  );
  const applied = await client.callTool({ name: 'apply', arguments: { path: 'cart.py', update: EDIT } });
  assert.match(applied.structuredContent.data.diff, /\+    return price \* quantity/);
  assert.equal(onDisk('cart.py'), MERGED);
  await client.callTool({ name: 'undo', arguments: {} });
  assert.equal(onDisk('cart.py'), CART);
  assert.equal((await client.callTool({ name: 'read', arguments: { path: '../outside' } })).isError, true);
  await assert.rejects(client.callTool({ name: 'exec', arguments: { command: 'true' } }), /no tool `exec`/);
  await client.close();
}

const client = await connect(stdio('--tools', 'edit_file,exec,read', '--mode', 'full'));
await client.callTool({
  name: 'edit_file',
  arguments: { target_file: `${ROOT}/cart.py`, instructions: 'Multiply', code_edit: EDIT },
});
assert.equal(onDisk('cart.py'), MERGED);

const stop = new AbortController();
const slow = client.callTool(
  { name: 'exec', arguments: { command: 'touch began; sleep 600', yieldMs: 600000 } },
  undefined,
  { signal: stop.signal },
);
while (!fs.existsSync(`${ROOT}/began`)) await new Promise((wake) => setTimeout(wake, 20));
await client.ping();
stop.abort();
await assert.rejects(slow);

fs.mkdirSync(`${ROOT}/other root`);
fs.writeFileSync(`${ROOT}/other root/cart.py`, 'other');
roots = [`${ROOT}/other root`];
await client.sendRootsListChanged();
assert.equal(
  (await client.callTool({ name: 'read', arguments: { path: 'cart.py' } })).structuredContent.data.text,
  'other',
);
await client.close();
