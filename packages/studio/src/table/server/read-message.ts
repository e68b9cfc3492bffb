import { attempt } from '@deckle/core';
import { z } from 'zod';
import { LIMITS, type ToServer } from '../protocol.ts';
import { STOCK_KINDS } from '../views.ts';

const id = z.string().max(600);
const length = z
  .number()
  .transform((value) => Math.round(Math.max(-LIMITS.reach, Math.min(LIMITS.reach, value)) * 100) / 100);
const place = { x: length, y: length };
const pick = z.union([z.strictObject({ stack: id }), z.strictObject({ piece: id })]);
const picks = z.array(pick).min(1).max(LIMITS.picks);
const moves = z.array(z.object({ pick, ...place }));
const count = z.int().min(1).max(10_000);
const value = z.int().min(-LIMITS.value).max(LIMITS.value);
const color = z.string().regex(/^#[\da-f]{6}$/i);
const text = z.string().max(LIMITS.text);
/** On one line, and with nothing that turns the direction of the text round it. */
const name = z
  .string()
  .max(LIMITS.name)
  .transform((given) => given.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ').trim())
  .pipe(z.string().min(1));
const down = z.boolean().optional();
const stock = z.object({
  kind: z.enum(STOCK_KINDS),
  color,
  sides: z.int().min(2).max(100).optional(),
  value: value.optional(),
  text: text.optional(),
});

const of = <const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });

const request = z.discriminatedUnion('type', [
  of('move', { moves: moves.min(1).max(LIMITS.picks), down }),
  of('put', { picks, onto: id, index: z.int().min(0).optional(), down }),
  of('gather', { picks }),
  of('flip', { picks }),
  of('turn', { picks, by: z.number().min(-360).max(360) }),
  of('shuffle', { picks }),
  of('lock', { picks, locked: z.boolean() }),
  of('split', { stack: id, count: count.optional() }),
  of('draw', { stack: id, count }),
  of('deal', { stack: id, count }),
  of('fan', { stack: id, spread: z.boolean() }),
  of('sort', { stack: id, by: id.optional() }),
  of('show', { stack: id, shown: z.boolean() }),
  of('peek', { pick }),
  of('search', { stack: id }),
  of('add', { stock, ...place }),
  of('change', {
    piece: id,
    by: value.optional(),
    value: value.optional(),
    text: text.optional(),
    color: color.optional(),
  }),
  of('remove', { picks }),
  of('undo', {}),
  of('rename', { name: name.optional(), color: color.optional() }),
  of('sit', { seat: z.int().min(0).nullable() }),
  of('note', { card: id, text: text.trim().min(1) }),
  of('reset', { seats: z.int().min(1).optional() }),
  of('save', { name }),
  of('load', { name }),
  of('dismiss', { person: id }),
  of('notes', {}),
  of('play', { round: z.int(), move: z.int().min(0) }),
  of('rules', { on: z.boolean() }),
  of('bot', { seats: z.array(z.int().min(0)).min(1).max(100), bot: id }),
  of('seek', { to: z.int().min(0) }),
]);

const message = z.discriminatedUnion('type', [
  of('hello', { token: id, earlier: id.optional() }),
  // A request that is not understood is answered, and costs its sender nothing more.
  of('request', { id: z.int(), request: request.optional().catch(undefined) }),
  of('point', { at: z.object({ ...place, carrying: moves.max(LIMITS.carrying).optional() }).nullable() }),
]);

export type Received = ToServer | { type: 'request'; id: number; request?: undefined };

/** Undefined for anything that the page would never send. */
export function readMessage(json: string): Received | undefined {
  return attempt(() => message.parse(JSON.parse(json)) as Received);
}
