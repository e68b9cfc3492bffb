// A render process. It loads one version of a deck file, and draws for the server until that kills it.

import { loadFastReact } from '@deckle/renderer';

loadFastReact();
(await import('./answer-calls.ts')).answerCalls();
