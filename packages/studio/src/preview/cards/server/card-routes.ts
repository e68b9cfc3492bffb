import { isRecord } from '@deckle/core';
import { Refusal } from '../../../http/refusal.ts';
import type { AnswerOf, Calls, RequestOf } from '../../messages.ts';
import { changedOnDisk } from '../../server/journal.ts';
import { cardRequest } from '../../server/picture-routes.ts';
import { outdated } from '../../server/refusals.ts';
import { type Asked, type Routes, type Studio, whole } from '../../server/route.ts';
import type { DroppedPicture, RowChange, RowOutcome, Texts } from '../protocol.ts';
import { placePicture } from './place-picture.ts';

const KINDS = ['set', 'add', 'duplicate', 'remove'] as const;

function readTexts(value: unknown = {}, name: string): Texts {
  if (isRecord(value) && Object.values(value).every((text) => typeof text === 'string')) return value as Texts;
  throw new Refusal(400, `${name} must be an object of texts.`);
}

function readChange(body: Asked['body']): RowChange & { picture?: DroppedPicture } {
  const kind = KINDS.find((kind) => kind === body.kind);
  if (!kind) throw new Refusal(400, `kind must be one of ${KINDS.join(', ')}.`);
  const { name = '', base64, column } = readTexts(body.picture, 'picture');
  return {
    kind,
    deck: String(body.deck),
    row: kind === 'add' ? 0 : whole(body, 'row'),
    was: readTexts(body.was, 'was'),
    texts: readTexts(body.texts, 'texts'),
    picture: kind === 'set' && base64 !== undefined ? { name, base64, column } : undefined,
  };
}

/** The rows of the decks, and the edits of them. */
export function cardRoutes({ deck, journal }: Studio): Routes {
  const processFor = (query: URLSearchParams) => deck.processOf(whole(query, 'version'));

  /** An edit is of no one version, so it goes on to the next if a reload ends the process that it was given to. */
  async function callLatest<Name extends keyof Calls>(name: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>> {
    const { process } = deck.shown ?? {};
    if (!process) throw outdated();
    return process
      .call(name, request)
      .catch((error) => (process === deck.shown?.process ? Promise.reject(error) : callLatest(name, request)));
  }

  async function change({ picture, ...request }: ReturnType<typeof readChange>): Promise<RowOutcome> {
    const place = picture && (await callLatest('picturePlace', { deck: request.deck, column: picture.column }));
    const placed = picture && place && (await placePicture(picture, place));
    const texts = placed ? { ...request.texts, [place.column]: placed.cell } : request.texts;
    const found = await callLatest('changeRow', {
      ...request,
      texts,
      newColumn: place?.isNew ? place.column : undefined,
    });
    if ('faults' in found) return found;
    if ('isChanged' in found) throw changedOnDisk(found.file);
    const run =
      request.kind === 'set' && !picture ? JSON.stringify([request.deck, request.row, Object.keys(texts)]) : undefined;
    await journal.write(found.label, [...(placed?.changes ?? []), found], { run });
    // Nothing is loaded again if no byte changed.
    const isIdle = Buffer.compare(found.expected, found.bytes) === 0 && !placed?.changes.length;
    const unshown = place?.isUnshown ? place.column : undefined;
    return { unshown, after: isIdle ? 0 : deck.lastVersion, row: found.row, texts: found.texts };
  }

  return {
    reads: {
      async '/rows'({ query, response }) {
        const json = await processFor(query).call('rows', { deck: query.get('deck') ?? '' });
        response.writeHead(200, { 'content-type': 'application/json' }).end(json);
      },
      '/icon-keys': ({ query }) => processFor(query).call('iconKeys', { deck: query.get('deck') ?? '' }),
    },
    actions: {
      '/draft': ({ query, body }) =>
        deck.drawDraft(whole(query, 'version'), { ...cardRequest(query), texts: readTexts(body.texts, 'texts') }),
    },
    edits: { '/row': ({ body }) => change(readChange(body)) },
  };
}
