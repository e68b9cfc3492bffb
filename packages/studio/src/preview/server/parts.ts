import { commandRoutes } from '../around/command-routes.ts';
import { reportRoutes } from '../around/report-routes.ts';
import { cardRoutes } from '../cards/server/card-routes.ts';
import { changeRoutes } from '../changes/change-routes.ts';
import { designRoutes } from '../design/server/design-routes.ts';
import { pictureRoutes } from './picture-routes.ts';
import type { Routes, Studio } from './route.ts';

const historyRoutes = ({ journal }: Studio): Routes => ({
  edits: {
    '/undo': async () => ({ label: await journal.undo() }),
    '/redo': async () => ({ label: await journal.redo() }),
  },
});

/** The parts of the studio that the server answers for. */
export const PARTS: ((studio: Studio) => Routes)[] = [
  pictureRoutes,
  historyRoutes,
  cardRoutes,
  changeRoutes,
  designRoutes,
  reportRoutes,
  commandRoutes,
];
