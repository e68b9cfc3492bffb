import { Refusal } from '../../http/refusal.ts';
import { outdated } from './refusals.ts';
import { type Routes, type Studio, whole } from './route.ts';

const MOST_PIXELS = 4096;

const pictureRequest = (query: URLSearchParams) => ({
  pixels: whole(query, 'pixels', 1, MOST_PIXELS),
  have: query.get('have') ?? undefined,
});

export const cardRequest = (query: URLSearchParams) => ({
  ...pictureRequest(query),
  card: whole(query, 'card'),
  side: query.get('side') === 'back' ? ('back' as const) : ('front' as const),
  bleed: query.get('bleed') === 'true',
  proof: query.get('proof') === 'true',
});

/** The cards, the sheets and the PDF of the version that a request names. */
export function pictureRoutes({ deck }: Studio): Routes {
  const processFor = (query: URLSearchParams) => deck.processOf(whole(query, 'version'));
  return {
    reads: {
      '/card'({ query }) {
        const request = cardRequest(query);
        return processFor(query).call('card', request);
      },
      '/sheets': ({ query }) => processFor(query).call('sheets', undefined),
      '/sheet'({ query }) {
        const request = { ...pictureRequest(query), deck: whole(query, 'deck'), page: whole(query, 'page') };
        return processFor(query).call('sheet', request);
      },
      async '/pdf'({ query, response }) {
        // The last good cards may be looked at, but never printed as if they were the present ones.
        if (deck.status.stale) throw new Refusal(409, 'The cards shown are out of date. Mend the error first.');
        if (deck.status.loading) throw outdated();
        const name = query.get('changed') === 'true' ? 'changedPdf' : 'pdf';
        const { bytes, problems } = await processFor(query).call(name, { deck: whole(query, 'deck') });
        const [problem] = problems;
        const cause = problem ? [problem.card, problem.message].filter(Boolean).join(': ') : 'The deck has no cards.';
        if (!bytes) throw new Refusal(422, cause);
        response.writeHead(200, { 'content-type': 'application/pdf' }).end(bytes);
      },
    },
  };
}
