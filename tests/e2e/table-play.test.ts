import { expect, test } from 'vitest';
import { centreOf, GAME, join, startTable } from './table-players.ts';

const near = ({ x, y }: { x: number; y: number }) => ({ x: expect.closeTo(x, -0.6), y: expect.closeTo(y, -0.6) });

test('three play a round by mouse, by keyboard and by touch, and see only what they may', async () => {
  const table = await startTable();
  const [mouse, keys, phone] = [
    await join(table.host),
    await join(table.invite),
    await join(table.invite, { isPhone: true }),
  ];
  const all = [mouse, keys, phone];

  await mouse.openMenu(mouse.zone('z:draw'));
  await mouse.choose('Deal 2');
  await expect.poll(mouse.hand).toEqual(['Card 12', 'Card 9']);
  await expect.poll(keys.hand).toEqual(['Card 11', 'Card 8']);
  await expect.poll(phone.hand).toEqual(['Card 10', 'Card 7']);
  expect(await keys.page.content()).not.toMatch(/Card (12|9|10|7|[1-6])\b/);

  const drop = await mouse.carry(mouse.card('Card 9'), mouse.zone('z:trick'));
  await mouse.page.locator('#landing').waitFor();
  await keys.page.locator('.pointer', { hasText: 'Host' }).waitFor({ state: 'attached' });
  expect(await keys.page.content()).not.toContain('Card 9');
  await drop();

  for (const key of ['h', 'ArrowRight', 'Shift+ArrowLeft']) await keys.page.keyboard.press(key);
  await expect.poll(keys.hand).toEqual(['Card 8', 'Card 11']);
  await keys.page.keyboard.press('Enter');
  await expect.poll(keys.hand).toEqual(['Card 11']);
  await keys.page.keyboard.press('f');
  await expect.poll(keys.hand).toEqual([]);

  await phone.drag(phone.card('Card 7'), phone.zone('z:trick'));
  await phone.card('Card 10').tap();
  await phone.page.locator('#menu .picture').waitFor();
  await phone.choose('Move to', 'Trick');
  for (const { faces } of all) await expect.poll(faces).toEqual(['Card 10', 'Card 7', 'Card 8', 'Card 9']);
  for (const { page } of all) expect(await page.content()).not.toContain('Card 11');

  await keys.page.keyboard.press('2');
  await expect.poll(keys.hand).toEqual(['Card 6', 'Card 5']);
  await keys.page.getByRole('button', { name: 'Hand · 2' }).click();
  await keys.choose('Sort by', 'Name');
  await expect.poll(keys.hand).toEqual(['Card 5', 'Card 6']);
  await keys.page.getByRole('button', { name: 'Hand · 2' }).click();
  await keys.choose('Show the hand to all');
  await expect.poll(phone.faces).toContain('Card 5');

  // A card that is taken from another's hand.
  await keys.drag(keys.zone('z0:hand'), { x: 780, y: 850 });
  await expect.poll(keys.hand).toEqual(['Card 5', 'Card 6', 'Card 12']);
  await expect.poll(mouse.hand).toEqual([]);
});

test('pieces are dragged, flipped, turned, stacked, split, searched, locked and snapped', async () => {
  // With bare felt on both sides of it, wherever the seats lie.
  const discard = "zones: { discard: { shape: 'pile', at: [0, 0] },";
  const table = await startTable({ 'game.tsx': GAME.replace('zones: {', discard) });
  const [host, guest] = [await join(table.host), await join(table.invite)];
  const [pile, middle] = [await centreOf(host.zone('z:draw')), await centreOf(host.zone('z:discard'))];
  const [left, right] = [
    { x: middle.x - 200, y: middle.y },
    { x: middle.x + 200, y: middle.y },
  ];

  const drop = await host.carry(pile, left);
  await guest.page.locator('.carry.watched .piece').waitFor();
  await drop();
  await host.press(left, 'f');
  for (const { faces } of [host, guest]) await expect.poll(faces).toEqual(['Card 12']);
  await host.page.keyboard.down('Alt');
  await host.page.locator('#loupe img[src$="?large"]').waitFor();
  await host.page.keyboard.up('Alt');
  await host.press(left, 'e', 'e', 'q');
  await expect.poll(() => guest.card('Card 12').getAttribute('style')).toContain('rotate(15deg)');
  await host.press(left, 'l');
  await expect.poll(host.said).toContain('locked');
  await host.drag(left, right);
  await host.press(left, 'l');
  await expect.poll(host.said).toBe('Host unlocked Card 12');

  await host.drag(pile, right);
  await host.drag({ x: left.x - 90, y: left.y + 20 }, { x: right.x + 90, y: right.y - 10 });
  expect(await host.page.locator('.selected').count()).toBe(2);
  await host.page.keyboard.press('g');
  for (const { counts } of [host, guest]) await expect.poll(counts).toEqual([2, 10]);
  await host.page.keyboard.press('Control+z');
  for (const { counts } of [host, guest]) await expect.poll(counts).toEqual([10]);

  const map = await centreOf(host.zone('z:map'));
  await host.drag(host.card('Card 12'), { x: map.x - 20, y: map.y });
  const scale = ((await host.zone('z:map').boundingBox())?.width ?? 0) / 175;
  await expect
    .poll(() => centreOf(host.card('Card 12')))
    .toEqual(near({ x: map.x - 37.5 * scale, y: map.y - 22.5 * scale }));

  await host.press(pile, 'u');
  await expect.poll(host.said).toContain('under');
  await host.press(pile, 'p');
  await host.page.getByRole('dialog', { name: 'Card 9' }).waitFor();
  await expect.poll(guest.said).toContain('peeked');
  await host.page.keyboard.press('Escape');
  await host.press(pile, '/');
  await host.page.getByLabel('Find by name').fill('card 3');
  await host.page.getByRole('button', { name: 'Card 3' }).click();
  await expect.poll(host.hand).toEqual(['Card 3']);
  await guest.press(guest.zone('z:draw'), 'r');
  await expect.poll(host.toasted).toContain('That stack has changed');
  await expect.poll(() => host.page.content()).not.toMatch(/Card [1249]\b/);

  await host.drag(host.page.locator('.grip'), left);
  await host.press(left, 'c');
  for (const { counts } of [host, guest]) await expect.poll(counts).toEqual([4, 5]);

  await host.openMenu({ x: middle.x + 100, y: middle.y });
  await host.choose('Add', 'Counter');
  await guest.card('Counter: 0').getByText('+').click();
  await host.card('Counter: 1').waitFor();
  await host.page.getByRole('button', { name: 'Add' }).click();
  await host.choose('Die');
  await host.card('Die: 6').dblclick();
  await expect.poll(guest.said).toMatch(/^Host rolled [1-6]$/);
});

test('on a phone, a pinch that starts on a card moves no card, and a long press takes the whole pile', async () => {
  const { page, touch, zone, counts, said } = await join((await startTable()).host, {
    isPhone: true,
    pressesLong: true,
  });
  const widthOf = async () => (await zone('z:draw').boundingBox())?.width ?? 0;
  const [start, before] = [await centreOf(zone('z:draw')), await widthOf()];
  await touch('touchStart', start);
  await touch('touchMove', { x: start.x, y: start.y + 20 });
  await touch('touchStart', { x: start.x, y: start.y + 20 }, { x: start.x, y: start.y + 120 });
  await touch('touchMove', { x: start.x, y: start.y + 20 }, { x: start.x, y: start.y + 220 });
  await touch('touchEnd');
  await expect.poll(widthOf).toBeCloseTo(before * 2, 0);
  expect(await counts()).toEqual([12]);

  const pile = await centreOf(zone('z:draw'));
  await touch('touchStart', pile);
  await page.locator('.grasped').waitFor();
  await touch('touchMove', { x: pile.x + 20, y: pile.y + 130 });
  await touch('touchEnd');
  await expect.poll(said).toMatch(/^Host moved 12 /);
});
