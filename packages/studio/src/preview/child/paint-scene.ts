import { hashBytes, type Limits } from '@deckle/core';
import { encodeProof, encodeScene, hashScene, inch, type PressSettings, pressKey, type Scene } from '@deckle/renderer';
import type { PictureRequest, Task } from '../messages.ts';
import type { Picture } from '../protocol.ts';
import { takeTurn } from './take-turn.ts';

/** Paints a scene as a build does, or as a `press` will print it, unless the page has that very picture. */
export async function paintScene(
  scene: Scene,
  { pixels, have, limits, press }: PictureRequest & { limits: Limits; press?: PressSettings },
  task: Task,
): Promise<Pick<Picture, 'hash' | 'image'>> {
  const sceneHash = hashScene(scene);
  const hash = sceneHash && `${sceneHash}.${pixels}${press ? hashBytes(JSON.stringify(pressKey(press))) : ''}`;
  if (hash && hash === have) return { hash };
  const dpi = (inch(1) * pixels) / Math.max(scene.width, scene.height, 1);
  const paint = () => (press ? encodeProof(scene, { press, dpi, limits }) : encodeScene(scene, 'png', { dpi, limits }));
  // A function of the user's that has a hash has run to its end once, so such scenes are painted side by side.
  const png = await (hash ? paint() : takeTurn(task, 'now', paint));
  return { hash, image: `data:image/png;base64,${png.toString('base64')}` };
}
