import { runCli } from '@deckle/cli';

// A reader that has had enough, such as `head`, is no reason to fail.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

process.exitCode = await runCli(process.argv.slice(2));
// A timer that a template left running must not keep the command alive. All native work has ended by now.
const flushed = (stream: NodeJS.WriteStream) => new Promise((resolve) => stream.write('', resolve));
await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
if (process.send && process.connected) await new Promise((resolve) => process.send?.('', resolve));
process.exit();
