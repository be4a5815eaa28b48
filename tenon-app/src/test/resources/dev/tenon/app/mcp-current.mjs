import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { pathToFileURL } from 'node:url';

const stdio = () => new StdioClientTransport({ command: TENON, args: ['mcp'], env: process.env });
const http = new StreamableHTTPClientTransport(new URL(`${SERVER}/mcp`), {
  requestInit: { headers: { Authorization: 'Bearer key' } },
});

for (const [name, transport] of [
  ['test', stdio()],
  ['test', http],
  ['claude-code', stdio()],
]) {
  const client = new Client(
    { name, version: '1' },
    { capabilities: { roots: {} }, versionNegotiation: { mode: { pin: '2026-07-28' } } },
  );
  client.setRequestHandler('roots/list', () => ({ roots: [{ uri: pathToFileURL(ROOT).href }] }));
  await client.connect(transport);
  assert.match(client.getInstructions(), /call search first/);
  assert.equal((await client.listTools()).tools.length, 6);
  const applied = await client.callTool({ name: 'apply', arguments: { path: 'cart.py', update: EDIT } });
  assert.equal('structuredContent' in applied, name === 'test');
  assert.equal(onDisk('cart.py'), MERGED);
  await client.callTool({ name: 'undo', arguments: {} });
  assert.equal(onDisk('cart.py'), CART);
  await client.close();
}
