import { Container } from 'deckle';
import type { ComponentType } from 'react';
import { type LayerProps, SceneContext } from './brush.tsx';
import { Creature } from './creature.tsx';
import * as lights from './lights.tsx';
import { PALETTES, type PaletteName } from './palettes.ts';
import { HEIGHT, WIDTH } from './paths.ts';
import * as sea from './sea.tsx';
import * as ships from './ships.tsx';
import * as sky from './sky.tsx';
import * as underwater from './underwater.tsx';
import * as weather from './weather.tsx';

/** Every component of these files is a layer, under its name in lower case. */
const LAYERS = new Map<string, ComponentType<LayerProps>>(
  Object.entries({ ...sky, ...weather, ...sea, ...lights, ...ships, ...underwater }).map(([name, layer]) => [
    name.toLowerCase(),
    layer,
  ]),
);

function Layer({ word }: { word: string }) {
  if (word.includes(':')) return <Creature name={word} />;
  const [name = '', x = WIDTH / 2] = word.split('@');
  const Component = LAYERS.get(name);
  if (!Component) throw new Error(`The scene has no layer "${name}". Use one of: ${[...LAYERS.keys()].join(', ')}.`);
  return <Component x={Number(x)} />;
}

/** A picture from a list such as `sun@200 hills sea@200 sloop`: layers from back to front, each perhaps at an x. */
export function Scene({ layers, palette, seed }: { layers: string; palette: PaletteName; seed: string }) {
  return (
    <SceneContext value={{ palette: PALETTES[palette], seed }}>
      <Container x={0} y={0} width={WIDTH} height={HEIGHT}>
        {['sky', ...layers.split(/\s+/)].map((word, index) => (
          <Layer key={index} word={word} />
        ))}
      </Container>
    </SceneContext>
  );
}
