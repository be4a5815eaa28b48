import { CompactClient } from '@morphllm/morphsdk/tools/compact';
import { applyEdit } from '@morphllm/morphsdk/tools/fastapply';
import { WarpGrepClient } from '@morphllm/morphsdk/tools/warp-grep/client';
import { subscribe } from 'node:diagnostics_channel';
import OpenAI from 'openai';

const config = { morphApiUrl: SERVER, morphApiKey: 'key' };
const edit = { originalCode: CART, codeEdit: EDIT, instructions: 'Multiply' };
assert.equal((await applyEdit(edit, config)).mergedCode, MERGED);
assert.match((await applyEdit({ ...edit, codeEdit: CART }, config)).error, /422.*changes nothing/);
assert.match((await applyEdit(edit, { ...config, morphApiKey: 'wrong' })).error, /Authentication/);

const long = Array.from(
  { length: 1500 },
  (_, n) => `def f${n}():\n    return "${'a long and much repeated text, '.repeat(4)}"\n\n\n`,
).join('');
const large = { originalCode: long + CART, codeEdit: `# ... existing code ...\n${MERGED}`, instructions: 'Multiply' };
let sentAs;
subscribe('http.client.request.start', ({ request }) => (sentAs = request.getHeader('X-Morph-Apply-Context')));
assert.equal((await applyEdit(large, config)).mergedCode, long + MERGED);
assert.equal(String(sentAs), 'extralong', 'the SDK sent no placeholders');

const found = await new WarpGrepClient(config).execute({
  searchTerm: 'sum of a cart',
  repoRoot: ROOT,
  provider: {
    listDirectory: async () => [],
    read: async ({ path }) => ({ lines: fs.readFileSync(path, 'utf8').split('\n') }),
  },
});
assert.match(found.contexts[0].content, /def total/);

// A client in another folder runs the calls on its own files, here with the SDK's own tools.
const elsewhere = `${ROOT}-client`;
fs.mkdirSync(`${elsewhere}/src`, { recursive: true });
fs.writeFileSync(`${elsewhere}/src/mail.js`, 'export function send(mail) {\n  return post(mail);\n}\n');
fs.writeFileSync(
  `${elsewhere}/src/shop.js`,
  `${'// Filler\n'.repeat(900)}function sumOfCart(items) {\n  return 0;\n}\n`,
);
const own = await new WarpGrepClient(config).execute({ searchTerm: 'sum of a cart', repoRoot: elsewhere });
assert.deepEqual(
  own.contexts.map((context) => context.file.replace(`${elsewhere}/`, '')),
  ['src/shop.js'],
);
assert.match(own.contexts[0].content, /function sumOfCart/);

const log = [
  'The weather is mild.',
  'The login token has expired.',
  'Lunch is at noon today.',
  '<keepContext>\nMine\n</keepContext>',
].join('\n\n');
const compacted = await new CompactClient(config).compact({ input: log, query: 'token expiry', compressionRatio: 0.3 });
assert.equal(
  compacted.output,
  '(filtered 2 lines)\nThe login token has expired.\n\n(filtered 2 lines)\n<keepContext>\nMine\n</keepContext>',
);
assert.deepEqual(compacted.messages[0].compacted_line_ranges, [
  { start: 1, end: 2 },
  { start: 5, end: 6 },
]);

const openai = new OpenAI({ baseURL: `${SERVER}/v1`, apiKey: 'key' });
const ask = (model, content) => ({ model, messages: [{ role: 'user', content }] });
const merge = ask('tenon-apply', `<code>${CART}</code>\n<update>${EDIT}</update>`);
assert.equal((await openai.chat.completions.create(merge)).choices[0].message.content, MERGED);
const streamed = await openai.chat.completions
  .stream({ ...merge, stream_options: { include_usage: true } })
  .finalChatCompletion();
assert.equal(streamed.choices[0].message.content, MERGED);
assert.ok(streamed.usage.total_tokens > 0);
const search = '<repo_structure></repo_structure><search_string>total</search_string>';
assert.match(
  (await openai.chat.completions.create(ask('morph-warp-grep-v1', search))).choices[0].message.content,
  /<file><path>cart.py<\/path><lines>1-3/,
);
const called = await openai.chat.completions.stream(ask('morph-warp-grep-v2', search)).finalChatCompletion();
assert.equal(called.choices[0].message.tool_calls[0].function.arguments, '{"files":"cart.py:1-3"}');
await assert.rejects(openai.chat.completions.create(ask('gpt-5', 'Hi')), OpenAI.NotFoundError);
assert.ok((await openai.models.list()).data.some((model) => model.id === 'morph-v3-fast'));

const [remove, erase, colour] = (
  await openai.embeddings.create({ model: 'any', input: ['remove file', 'delete document', 'blue colour'] })
).data;
const dot = (a, b) => a.embedding.reduce((sum, x, at) => sum + x * b.embedding[at], 0);
assert.ok(Math.abs(dot(remove, remove) - 1) < 1e-4 && dot(remove, erase) > dot(remove, colour));
const ranked = await openai.post('/rerank', {
  body: { query: 'parse a date', documents: ['drawCircle()', 'parseDate(text)'], top_n: 1 },
});
assert.deepEqual(
  ranked.results.map((result) => result.index),
  [1],
);
