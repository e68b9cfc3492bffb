import { expect, test } from 'vitest';
import { makeProject, startCli, writeFiles } from '../support/project.ts';

const WATCHER = `process.on('exit', () => {
  console.error('Skia:', Object.keys(require.cache).some((path) => path.includes('skia-canvas')));
});`;

const DECK = `import { Card, defineDeck, Icon, TextUniform } from 'deckle';
const Front = ({ name }) => <Card fill="tan" padding={90}><><Icon name="game-icons:broadsword" /><TextUniform>{name}</TextUniform></></Card>;
export default defineDeck({ data: 'cards.csv', front: Front });`;

test('a build loads Skia only if it has a card to draw', async () => {
  const folder = makeProject({ 'watcher.cjs': WATCHER, 'deck.tsx': DECK, 'cards.csv': 'name\nOrc\nElf\n' });
  const build = () => startCli(folder, ['build', '--dpi', '20'], { NODE_OPTIONS: '--require ./watcher.cjs' }).ended;
  expect(await build()).toMatchObject({ code: 0, stderr: 'Skia: true\n' });
  expect(await build()).toMatchObject({ code: 0, stderr: 'Skia: false\n' });
  writeFiles(folder, { 'cards.csv': 'name\nOrc\nImp\n' });
  expect(await build()).toMatchObject({ code: 0, stderr: 'Skia: true\n' });
});
