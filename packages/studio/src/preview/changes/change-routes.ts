import { type Routes, type Studio, whole } from '../server/route.ts';

export const changeRoutes = ({ deck }: Studio): Routes => ({
  reads: { '/changes': ({ query }) => deck.processOf(whole(query, 'version')).call('changes', undefined) },
  // The record is no file of the user's, so it has no place in the journal. It names the version that was printed.
  edits: {
    '/printed': ({ body }) =>
      deck
        .processOf(whole(body, 'version'))
        .call('notePrinted', { deck: whole(body, 'deck'), isChanged: body.isChanged === true }),
  },
});
