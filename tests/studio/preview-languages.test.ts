import { expect, test } from 'vitest';
import { startClient, until } from '../fixtures/preview/client.ts';
import { TRANSLATED } from '../fixtures/preview/languages.ts';
import { startCli } from '../support/project.ts';

const withFront = (code: string) => TRANSLATED['deck.tsx'].replace('/* FRONT */', code);

test('the language is switched by a POST, and a card has the size of a full build in each', async () => {
  const { url, folder, seen, card, save, allChecked, failing, healthy } = await startClient(TRANSLATED);
  const choose = async (lang: string, init = {}) =>
    (await fetch(`${url}language?lang=${lang}`, { method: 'POST', ...init })).status;
  const { stdout } = await startCli(folder, ['check', '--lang', 'all']).ended;
  async function expectSizeOfCheck(lang: string, title: string) {
    const [group] = (await card(0)).picture?.fitGroups ?? [];
    expect(group?.setBy).toEqual({ key: 'spells/Bear', title, row: 4, side: 'front' });
    expect(stdout).toContain(`fitGroup "rules" of deck spells (${lang}) is ${group?.points}pt, set by "Bear" (row 4).`);
  }
  expect(seen.catalog).toMatchObject({ languages: ['en', 'de'], lang: 'en' });
  await expectSizeOfCheck('en', 'Bear');

  const foreign = { headers: { origin: 'http://cards.example' } };
  expect([await choose('fr'), await choose('de', { method: 'GET' }), await choose('de', foreign)]).toEqual([
    400, 405, 403,
  ]);
  expect(await choose('de')).toBe(204);
  await until(() => expect(seen.catalog.lang).toBe('de'));
  expect(seen.catalog.cards[0]).toMatchObject({ key: 'spells/Owl', title: 'Eule' });
  await expectSizeOfCheck('de', 'Bär');
  await allChecked();
  expect(seen.found).toMatchObject([[1, [{ severity: 'notice', code: 'untranslated' }]]]);

  save('cards.csv', TRANSLATED['cards.csv'].replace('Fliegend.,,', 'Fliegend.,,zwei'));
  await failing('Cost (de)');
  await choose('en');
  await until(() => expect(seen.catalog.lang).toBe('en'));
  await healthy();
});

test('after an edit of one row, only that is measured again for the group', async () => {
  const log = "require('node:fs').appendFileSync(import.meta.dirname + '/calls.log', name + '\\n')";
  const cell = `() => { if (!new Error().stack.includes('answersAlike')) ${log}; }`;
  const grid = `<Grid columns={1} cell={${cell}}><TextUniform>a</TextUniform></Grid>`;
  const { seen, save, read, allChecked } = await startClient({
    ...TRANSLATED,
    'deck.tsx': TRANSLATED['deck.tsx'].replace('</Card>', `${grid}</Card>`),
  });
  await allChecked();
  // The first reload gives the drafts time to reach the server.
  for (const rules of ['Reach.', 'Trample.']) {
    const { version } = seen.catalog;
    save('calls.log', '');
    save('cards.csv', TRANSLATED['cards.csv'].replace('Haste.', rules));
    await until(() => expect(seen.catalog.version).not.toBe(version));
    await allChecked();
  }
  expect(new Set(read('calls.log').trim().split('\n'))).toEqual(new Set(['Fox']));
});

test('a card that crashes while a group is measured is named, and not the one that was asked for', async () => {
  const { failing, allChecked, card } = await startClient({
    ...TRANSLATED,
    'deck.tsx': withFront("if (name === 'Fox') process.exit(3);"),
  });
  expect(await failing('ended the process')).toMatchObject({ card: '"Fox" (row 3)' });
  await allChecked();
  expect((await card(0)).picture?.fitGroups).toMatchObject([{ setBy: { title: 'Bear' } }]);
});
