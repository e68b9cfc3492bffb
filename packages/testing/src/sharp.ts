import { lazyModule } from '@deckle/core';
import type Sharp from 'sharp';

export const sharp = lazyModule<typeof Sharp>('sharp');
