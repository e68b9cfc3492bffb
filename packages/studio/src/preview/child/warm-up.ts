import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openForm } from '@deckle/data';
import { Drafter, loadDecks, planDeck } from '@deckle/deck';
import { untilTypingRests } from './give-way.ts';
import { listCards, listProject } from './load-project.ts';

const DECK = `import { Card, Circle, defineDeck, FILL, linearGradient, RoundedRectangle, TextMarkup, TextUniform, z } from 'deckle';
const schema = z.object({ name: z.string(), kind: z.enum(['day', 'night']), cost: z.number(), rules: z.string() });
const Front = ({ name, cost, rules }) => (
  <Card size="poker" fill="#345" padding="4mm" gap="2mm">
    <RoundedRectangle layout="horizontal" width={FILL} radius="2mm" valign="middle" fill={linearGradient(['#fff9', 'tan'])}>
      <TextUniform width={FILL} fit="shrink" maxLines={1} font={{ size: '14pt', weight: 'bold' }}>{name}</TextUniform>
      <Circle radius="4mm" halign="center" valign="middle"><TextUniform>{cost}</TextUniform></Circle>
    </RoundedRectangle>
    <TextMarkup width={FILL} height="40%" fit="shrink" icons={{ '{o}': <Circle radius="0.4em" /> }}>{rules}</TextMarkup>
  </Card>
);
export default defineDeck({ data: 'rows.csv', schema, front: Front, copies: 'copies' });`;

const CARDS = 6;
/** Rows are read in small lots, since a save waits for the lot that is under way. */
const [LOTS, ROWS] = [60, 250];

const rowOf = (n: number) =>
  `Sample ${n},${n % 2 ? 'day' : 'night'},${n % 10},"<b>Dawn.</b> Pay ${n}{o}, and turn over one of the tiles beside yours. <i>Then rest.</i>",1`;
const rowsOf = (length: number) =>
  ['Name,Kind,Cost,Rules,Copies', ...Array.from({ length }, (_, n) => rowOf(n))].join('\n');

/** Draws a sample deck, which loads the compiler, the fonts and the native code before anyone waits for them. */
export async function warmUp(isNeeded: () => boolean): Promise<void> {
  const mayGoOn = () => untilTypingRests(isNeeded).then(() => !isNeeded());
  // It goes with this process's temporary folder.
  const folder = await mkdtemp(join(tmpdir(), 'sample-'));
  await writeFile(join(folder, 'deck.tsx'), DECK);
  await writeFile(join(folder, 'rows.csv'), rowsOf(CARDS));
  const { decks, baseDir } = await loadDecks(join(folder, 'deck.tsx'));
  const [deck] = decks;
  if (!deck || !(await mayGoOn())) return;
  const plan = await planDeck(deck, { baseDir, keepsOrigin: true });
  // Someone may be typing on when this process takes over.
  if (plan.read?.origin) await (await openForm(plan.read.origin)).checkWritable();
  for (const [index, card] of plan.cards.entries()) {
    if (!(await mayGoOn())) return;
    // Of the raster formats, only those besides PNG load the library that decodes pictures.
    await (await new Drafter(plan).drawCard(card)).front.encode(index ? 'png' : 'jpeg', 20, 0);
  }
  // Code that has met many rows is compiled by then, and reads a long sheet far sooner.
  await writeFile(join(folder, 'rows.csv'), rowsOf(ROWS));
  for (let lot = 0; lot < LOTS && (await mayGoOn()); lot++) {
    const long = await planDeck(deck, { baseDir });
    listProject({ languages: [], plans: [long], cards: listCards(long, new Map()), problems: [] });
  }
}
