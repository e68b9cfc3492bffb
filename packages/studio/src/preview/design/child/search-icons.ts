import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { addCommand, packageManagerAt } from '@deckle/core';
import { iconSearchRoots, openIconSet } from '@deckle/renderer';
import type { FoundIcons, IconSet } from '../protocol.ts';

const MOST_SHOWN = 96;

interface Info {
  name?: string;
  author?: { name?: string };
  license?: { title?: string };
  samples?: string[];
}

/** The folder of each set that `Icon` would find, by its prefix. */
function installedSets(baseDir: string): Map<string, string> {
  const homes = iconSearchRoots(baseDir)
    .flatMap((from) => createRequire(from).resolve.paths('@iconify-json/_') ?? [])
    .map((modules) => join(modules, '@iconify-json'))
    .filter((home) => existsSync(home));
  const sets = new Map<string, string>();
  for (const home of homes)
    for (const prefix of readdirSync(home).sort())
      if (!sets.has(prefix) && existsSync(join(home, prefix, 'icons.json'))) sets.set(prefix, join(home, prefix));
  return sets;
}

function readInfo(folder: string): Info {
  try {
    return JSON.parse(readFileSync(join(folder, 'info.json'), 'utf8'));
  } catch {
    return {};
  }
}

/** Lower is better: whole words, then beginnings, then any part, and short names first. */
function rank(name: string, prefix: string, words: string[]): number {
  const parts = name.split('-');
  const scores = words.map((word) => {
    if (parts.includes(word)) return 0;
    if (parts.some((part) => part.startsWith(word) || `${part}s` === word)) return 1;
    return name.includes(word) || word === prefix ? 2 : Infinity;
  });
  return scores.reduce((sum, score) => sum + score, 0) * 100 + name.length;
}

/** The icons whose names have every word. Without words, some of each set. */
export function searchIcons(baseDir: string, query: string): FoundIcons {
  const words = query
    .toLowerCase()
    .split(/[\s:-]+/)
    .filter(Boolean);
  const sets: IconSet[] = [];
  const matches = [...installedSets(baseDir)].flatMap(([prefix, folder]) => {
    const { name = prefix, author, license, samples = [] } = readInfo(folder);
    const set = openIconSet(prefix, baseDir);
    sets.push({ prefix, name, author: author?.name, licence: license?.title });
    const own = words.filter((word) => !prefix.split('-').includes(word) || !query.includes(':'));
    return set.names
      .map((icon, index) => {
        const score = own.length ? rank(icon, prefix, own) : samples.includes(icon) ? -1 : index;
        return { name: `${prefix}:${icon}`, score, svg: () => set.svgOf(icon) };
      })
      .filter(({ score }) => score < Infinity);
  });
  return {
    sets,
    count: matches.length,
    icons: matches
      .sort((a, b) => a.score - b.score)
      .slice(0, MOST_SHOWN)
      .map(({ name, svg }) => ({ name, svg: svg() })),
    install: addCommand(packageManagerAt(baseDir), ['@iconify-json/game-icons']),
  };
}
