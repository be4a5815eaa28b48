import * as acp from '@agentclientprotocol/sdk';
import { spawn } from 'node:child_process';
import { Readable, Writable } from 'node:stream';

const buffers = new Map([[`${ROOT}/cart.py`, `# unsaved\n${CART}`]]);
const updates = [];
const questions = [];
let answer = ({ options }) => ({ outcome: 'selected', optionId: options[0].optionId });
const ofKind = (kind) => updates.filter((update) => update.sessionUpdate === kind);

async function withAgent(work) {
  const tenon = spawn(TENON, ['acp', '--model', 'openai/small', '--base-url', SERVER], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = new Promise((resolve) => tenon.on('exit', resolve));
  await acp
    .client({ name: 'test' })
    .onNotification('session/update', ({ params }) => void updates.push(params.update))
    .onRequest(
      'session/request_permission',
      async ({ params }) => (questions.push(params), { outcome: await answer(params) }),
    )
    .onRequest('fs/read_text_file', ({ params }) => ({ content: buffers.get(params.path) }))
    .onRequest('fs/write_text_file', ({ params }) => (buffers.set(params.path, params.content), {}))
    .connectWith(acp.ndJsonStream(Writable.toWeb(tenon.stdin), Readable.toWeb(tenon.stdout)), async (agent) => {
      await agent.request('initialize', {
        protocolVersion: acp.PROTOCOL_VERSION,
        clientCapabilities: { fs: { readTextFile: true, writeTextFile: true } },
      });
      await work(agent, async (...prompt) => (await agent.request('session/prompt', { sessionId, prompt })).stopReason);
    });
  tenon.stdin.end();
  assert.equal(await ended, 0);
}
const text = (words) => ({ type: 'text', text: words });
let sessionId;

await withAgent(async (agent, prompt) => {
  const session = await agent.request('session/new', { cwd: ROOT, mcpServers: [] });
  sessionId = session.sessionId;
  assert.equal(session.modes.currentModeId, 'ask');

  assert.equal(
    await prompt(text('Fix'), {
      type: 'resource',
      resource: { uri: `file://${ROOT}/notes.md`, text: 'Attached words' },
    }),
    'end_turn',
  );
  assert.match(questions[0].toolCall.content[0].newText, /unsaved[^]*price \* quantity/);
  assert.equal(onDisk('cart.py'), `# unsaved\n${MERGED}`);
  assert.equal(buffers.get(`${ROOT}/cart.py`), onDisk('cart.py'));
  assert.deepEqual(
    ofKind('tool_call').map((call) => call.kind),
    ['read', 'edit'],
  );
  assert.ok(ofKind('usage_update')[0].used > 0 && ofKind('available_commands_update').length === 1);
  assert.equal(ofKind('tool_call_update')[1].content[0].type, 'diff');

  answer = async () => (await agent.notify('session/cancel', { sessionId }), { outcome: 'cancelled' });
  assert.equal(await prompt(text('Run it')), 'cancelled');
  assert.ok(!fs.existsSync(`${ROOT}/ran`));
  await agent.request('session/set_mode', { sessionId, modeId: 'full' });
  assert.equal(await prompt(text('Run it now')), 'end_turn');
  assert.ok(fs.existsSync(`${ROOT}/ran`));

  const stalled = prompt(text('Wait'));
  await new Promise((wake) => setTimeout(wake, 300));
  await agent.notify('session/cancel', { sessionId });
  assert.equal(await stalled, 'cancelled');
});

updates.length = 0;
await withAgent(async (agent) => {
  await agent.request('session/load', { sessionId, cwd: ROOT, mcpServers: [] });
  await assert.rejects(agent.request('session/prompt', { sessionId: 'none', prompt: [text('Hi')] }), /no such session/);
  assert.deepEqual(
    ofKind('agent_message_chunk').map((chunk) => chunk.content.text),
    ['Fixed.', 'Ran.'],
  );
  assert.equal(new Set(ofKind('tool_call').map((call) => call.toolCallId)).size, 4);
});

updates.length = 0;
await withAgent(async (agent) => {
  const listed = async () =>
    (await agent.request('session/list', { cwd: ROOT })).sessions.map((each) => each.sessionId);
  assert.deepEqual(await listed(), [sessionId]);
  await agent.request('session/resume', { sessionId, cwd: ROOT });
  assert.deepEqual(ofKind('agent_message_chunk'), []);
  const { configOptions } = await agent.request('session/set_config_option', {
    sessionId,
    configId: 'model',
    value: 'openai/other',
  });
  assert.deepEqual(
    configOptions.map((option) => option.currentValue),
    ['ask', 'openai/other'],
  );
  assert.ok(ofKind('available_commands_update')[0].availableCommands.some((command) => command.name === 'git-commit'));
  await agent.request('session/close', { sessionId });
  await assert.rejects(agent.request('session/set_mode', { sessionId, modeId: 'ask' }), /no such session/);
  await agent.request('session/delete', { sessionId });
  assert.deepEqual(await listed(), []);
});
