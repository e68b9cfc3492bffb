import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { shortPath } from '@deckle/core';
import { templateFrom } from '@deckle/deck';
import { Refusal } from '../../../http/refusal.ts';
import { placePicture } from '../../cards/server/place-picture.ts';
import { projectFolderOf } from '../../server/own-files.ts';
import { cardRequest } from '../../server/picture-routes.ts';
import { type Asked, type Routes, type Studio, whole } from '../../server/route.ts';
import type { EditAnswer } from '../protocol.ts';
import type { CardSource } from './card-source.ts';
import { drawThumbnail, listPictures } from './list-pictures.ts';
import { readEdit } from './read-edit.ts';

type Given = URLSearchParams | Asked['body'];

/** Writes the automatic template beside a bare spreadsheet, and shows that from now on. */
async function writeTemplate({ deck, journal }: Studio): Promise<object> {
  const [spreadsheet, folder] = [deck.file, projectFolderOf(deck)];
  if (/\.[cm]?[jt]sx?$/.test(spreadsheet)) throw new Refusal(409, 'This deck has a template already.');
  const { files } = await templateFrom(spreadsheet, folder);
  const changes = Object.entries(files).map(([name, bytes]) => ({
    file: join(folder, name),
    expected: undefined,
    bytes,
  }));
  const taken = changes.find(({ file }) => existsSync(file));
  if (taken)
    throw new Refusal(
      409,
      `${shortPath(taken.file)} is there already, so nothing was written. Move it away, or run: deckle preview deck.tsx`,
    );
  await journal.write('Write the template', changes, {
    onApplied: (isApplied) => deck.open(isApplied ? join(folder, 'deck.tsx') : spreadsheet),
  });
  return {};
}

/** The boxes of a card with their source, and the edits to it. A page names a box, and never a file. */
export function designRoutes(studio: Studio): Routes {
  const { deck, journal } = studio;
  const processFor = (given: Given) => deck.processOf(whole(given, 'version'));
  async function sourceFor(given: Given): Promise<CardSource> {
    const side = (given instanceof URLSearchParams ? given.get('side') : given.side) === 'back' ? 'back' : 'front';
    const [drawn, { CardSource }] = await Promise.all([
      processFor(given).call('outline', { card: whole(given, 'card'), side }),
      import('./card-source.ts'),
    ]);
    return new CardSource(drawn, projectFolderOf(deck));
  }
  return {
    reads: {
      '/design/outline': async ({ query }) => (await sourceFor(query)).outline(),
      '/design/layers': ({ query }) =>
        processFor(query).call('layers', { ...cardRequest(query), part: whole(query, 'part') }),
      '/design/fonts': ({ query }) => processFor(query).call('fontFamilies', { card: whole(query, 'card') }),
      '/design/icons': ({ query }) =>
        processFor(query).call('icons', { card: whole(query, 'card'), words: query.get('words') ?? '' }),
      '/design/pictures': () => listPictures(projectFolderOf(deck)),
      async '/design/thumbnail'({ query, response }) {
        const png = await drawThumbnail(projectFolderOf(deck), query.get('src') ?? '');
        response.writeHead(200, { 'content-type': 'image/png' }).end(png);
      },
    },
    edits: {
      '/design/template': () => writeTemplate(studio),
      async '/design/copy'({ query, bytes }) {
        const picture = { name: query.get('name') ?? '', base64: bytes.toString('base64') };
        const place = { column: '', baseDir: projectFolderOf(deck), prefix: '', folder: 'art/', extension: '' };
        const { cell, changes } = await placePicture(picture, place);
        await journal.write(`Copy ${cell}`, changes);
        return { src: cell };
      },
      async '/design/edit'({ body }): Promise<EditAnswer> {
        const edit = readEdit(body.edit);
        const [source, { planEdit }] = await Promise.all([sourceFor(body), import('./plan-edit.ts')]);
        const { label, changes, ...answer } = planEdit(source, String(body.part), edit, body.replace === true);
        await journal.write(
          label,
          changes.map(({ path, before, after }) => ({ file: path, expected: before, bytes: after })),
          { run: typeof body.run === 'string' ? `design ${body.run}` : undefined },
        );
        return { ...answer, isChanged: changes.length > 0 };
      },
    },
  };
}
