import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DECK, rows } from '../fixtures/preview/project.ts';
import { join, startTable } from './table-players.ts';

test('a saved cell changes the card in a hand without a blank, and play goes on after a broken save', async () => {
  const { host: link, invite, save } = await startTable();
  const [host, guest] = [await join(link), await join(invite)];
  const back = await guest.page.locator('.face img').first().getAttribute('src');
  await guest.page.keyboard.press('1');
  const picture = () => guest.card('Card 12').locator('img').getAttribute('src');
  // It has its name while it is still turning over.
  await expect.poll(picture).not.toBe(back);
  const before = await picture();
  const seen = await guest.card('Card 12').evaluateHandle((card) => {
    const widths: number[] = [];
    const note = () => widths.push(card.querySelector('img')?.naturalWidth ?? 0);
    new MutationObserver(note).observe(card, { subtree: true, childList: true, attributes: true });
    return widths;
  });
  save('cards.csv', rows(12, { 12: 'Card 12,Draw two,,' }));
  await expect.poll(picture).not.toBe(before);
  expect(await seen.jsonValue()).not.toEqual([]);
  expect(await seen.jsonValue()).not.toContain(0);

  const good = await picture();
  save('deck.tsx', DECK.replace('</Card>', '</Crad>'));
  await host.page.locator('#problems', { hasText: 'Cannot compile' }).waitFor();
  await guest.page.keyboard.press('1');
  await expect.poll(guest.hand).toEqual(['Card 12', 'Card 11']);
  expect(await picture()).toBe(good);
  expect(await guest.page.content()).not.toContain('Cannot compile');
  save('deck.tsx', DECK);
  await host.page.locator('#problems').waitFor({ state: 'hidden' });
});

test('browsers find their seats again after a kill and after a reload, and the address bar is safe to copy', async () => {
  const table = await startTable();
  const [host, guest] = [await join(table.host), await join(table.invite)];
  expect(host.page.url()).toBe(table.invite);
  await guest.page.keyboard.press('2');
  await expect.poll(guest.hand).toEqual(['Card 12', 'Card 11']);

  await table.stop('SIGKILL');
  await guest.page.getByText('Reconnecting').waitFor();
  await guest.page.keyboard.press('3');
  await expect.poll(guest.toasted).toContain('Nothing can be done');
  await table.start();
  for (const { page } of [host, guest]) await page.locator('[data-connection="open"]').waitFor();
  await guest.page.keyboard.press('1');
  await expect.poll(guest.hand).toEqual(['Card 12', 'Card 11', 'Card 10']);

  for (const { page } of [host, guest]) await page.reload();
  await expect.poll(guest.hand).toEqual(['Card 12', 'Card 11', 'Card 10']);
  await host.page.getByRole('button', { name: 'Player 2' }).click();
  await host.choose('Send away, and free the seat');
  await guest.page.getByText('The host has freed your seat.').waitFor();
});

test('the host plays hot seat, reads notes, saves, resets and loads; names and notes stay text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const table = await startTable({ 'cards.csv': rows(12, { 12: `${markup},,,` }) });
  const { page, hand, choose, counts } = await join(table.host);
  const fromMenu = async (name: string) => {
    await page.getByRole('button', { name: 'Menu' }).click();
    await choose(name);
  };
  const submit = async (text: string) => {
    await page.locator('dialog[open] :is(input, textarea)').first().fill(text);
    await page.keyboard.press('Enter');
    await page.locator('dialog[open]').waitFor({ state: 'detached' });
  };
  await page.keyboard.press('1');
  await expect.poll(hand).toEqual([markup]);
  for (const key of ['h', 'n']) await page.keyboard.press(key);
  await submit('<b>too strong</b>');
  await page.keyboard.press(']');
  await expect.poll(hand).toEqual([]);
  await page.keyboard.press('1');
  await expect.poll(hand).toEqual(['Card 11']);

  await fromMenu('Your name and colour…');
  await submit(markup);
  await page.getByRole('button', { name: 'Invite' }).click();
  const watcher = await join(await page.getByLabel('To watch').inputValue());
  await page.keyboard.press('Escape');
  await watcher.page.getByRole('button', { name: markup }).waitFor();
  expect([await watcher.faces(), await watcher.hand(), await watcher.counts()]).toEqual([[], [], [10]]);

  await fromMenu('Notes on cards…');
  await page.getByText('<b>too strong</b>').waitFor();
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByText('Download as CSV').click()]);
  expect(readFileSync(await file.path(), 'utf8')).toContain('<b>too strong</b>');
  await page.keyboard.press('Escape');

  await fromMenu('Save or load…');
  await submit('Round one');
  await fromMenu('Reset…');
  await submit('2');
  await expect.poll(counts).toEqual([12]);
  expect(await page.locator('[data-zone$=":hand"]').count()).toBe(2);
  await fromMenu('Save or load…');
  await page.getByRole('button', { name: 'Load Round one' }).click();
  await page.getByRole('button', { name: 'Load', exact: true }).click();
  await expect.poll(hand).toEqual(['Card 11']);
});
