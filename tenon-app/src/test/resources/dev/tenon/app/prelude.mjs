// Put before each script. The clients have hosted services as their defaults, and must reach none of them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import net from 'node:net';

const { TENON, ROOT, URL: SERVER } = process.env;
const connectSocket = net.Socket.prototype.connect;
net.Socket.prototype.connect = function (...args) {
  const { host, port } = args.flat()[0];
  assert.equal(`${host}:${port}`, new URL(SERVER).host, "a client tried to leave the test's server");
  return connectSocket.apply(this, args);
};
const EDIT = '# ... existing code ...\n    return price * quantity\n';
const CART = 'def total(price, quantity):\n    """The sum of a cart."""\n    return price\n';
const MERGED = CART.replace('return price', 'return price * quantity');
const onDisk = (name) => fs.readFileSync(`${ROOT}/${name}`, 'utf8');
fs.writeFileSync(`${ROOT}/cart.py`, CART);
