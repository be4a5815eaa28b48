// An MCP server that speaks only the current revision, and wants one argument in a header. It prints its port.
import { McpServer, createMcpHandler, fromJsonSchema } from '@modelcontextprotocol/server';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';

const inputSchema = fromJsonSchema({
  type: 'object',
  properties: { region: { type: 'string', 'x-mcp-header': 'Region' } },
});
const handler = createMcpHandler(
  () => {
    const server = new McpServer({ name: 'current', version: '1' });
    server.registerTool('where', { inputSchema }, ({ region }) => ({
      content: [{ type: 'text', text: `In ${region}` }],
    }));
    return server;
  },
  { legacy: 'reject' },
);
const server = http.createServer(async (request, response) => {
  const { method, headers } = request;
  const answer = await handler.fetch(
    new Request(`http://localhost${request.url}`, { method, headers, body: await buffer(request) }),
  );
  response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
});
server.listen(0, '127.0.0.1', () => console.log(server.address().port));
