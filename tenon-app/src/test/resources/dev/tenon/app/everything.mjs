// Serves the reference MCP server over HTTP, but only on this machine and on any free port, and prints that.
import net from 'node:net';

const listen = net.Server.prototype.listen;
net.Server.prototype.listen = function () {
  return listen.call(this, 0, '127.0.0.1', () => process.stdout.write(`${this.address().port}\n`));
};
console.log = console.error = () => {};
await import('@modelcontextprotocol/server-everything/dist/transports/streamableHttp.js');
