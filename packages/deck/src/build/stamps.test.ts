import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { SideRecord } from '../draw/side-record.ts';
import { readStamps, writeStamps } from './stamps.ts';

test.each([1, 250, 501])(
  'the records of %i sides, which are written in pieces, are read back whole',
  async (length) => {
    const folder = mkdtempSync(join(tmpdir(), 'deckle-test-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const recordOf = (width: number): SideRecord => {
      return { width, height: 1, isCard: true, findings: [], pictures: [], calls: [], hashes: {}, scenes: {} };
    };
    const sides = new Map(Array.from({ length }, (_, index) => [`é${index}`, recordOf(index)]));
    await writeStamps(folder, { outputs: new Map(), sides });
    expect(readStamps(folder).sides).toEqual(sides);
  },
);
