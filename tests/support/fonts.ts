import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, deflateSync } from 'node:zlib';
import { scratchFolder } from './scratch.ts';

const words = (...values) => Buffer.from(values.flatMap((value) => [(value >> 8) & 255, value & 255]));
const long = (value) => words(value >>> 16, value);
const padded = (bytes, length = Math.ceil(bytes.length / 4) * 4) => Buffer.concat([bytes], length);

/** Records of `[key, data]` that end in the data's place, and then the data. */
function indexed(head, entries, record, start) {
  let at = start;
  const records = entries.map(([key, data]) => {
    at += data.length;
    return record(key, data, at - data.length);
  });
  return Buffer.concat([head, ...records, ...entries.map(([, data]) => data)]);
}

function segments(codes) {
  const all = [...codes, 0xffff];
  const deltas = all.map((code, index) => (code === 0xffff ? 1 : index + 1 - code));
  return words(4, 16 + all.length * 8, 0, all.length * 2, 0, 0, 0, ...all, 0, ...all, ...deltas, ...all.map(() => 0));
}

const MAC_ROMAN = new TextDecoder('macintosh').decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
const CMAPS = {
  unicode: (codes) => [[3, 1], segments(codes)],
  symbol: (codes) => [[3, 0], segments(codes.map((code) => code + 0xf000))],
  'low symbol': (codes) => [[3, 0], segments(codes)],
  mac: (codes) => [
    [1, 0],
    Buffer.concat([words(0, 262, 0), Buffer.from([...MAC_ROMAN].map((one) => codes.indexOf(one.charCodeAt(0)) + 1))]),
  ],
};

/** The tables of a font whose glyphs are boxes. `widths` gives each character's, in thousandths of an em. */
function tablesOf({ family, widths = { a: 1000 }, cmaps = ['unicode'], weight = 400, height = 700, group }) {
  const characters = Object.keys(widths).sort();
  const advances = [500, ...characters.map((character) => widths[character])];
  const box = (width) =>
    padded(words(1, 0, 0, width, height, 3, 0, 0x101, 0x101, 0, 0, width, 0, 0, height, 0, -height));
  const glyphs = advances.map((width, index) => (characters[index - 1] === ' ' ? Buffer.alloc(0) : box(width)));
  const names = [
    [1, family],
    [2, 'Regular'],
    [6, family.replace(/\W/g, '')],
    [16, group ?? family],
  ].map(([id, text]) => [id, Buffer.from(text, 'utf16le').swap16()]);
  const maps = cmaps.map((kind) => CMAPS[kind](characters.map((character) => character.charCodeAt(0))));
  const widest = Math.max(...advances);
  return {
    'OS/2': padded(words(3, 500, weight, 5), 96),
    cmap: indexed(words(0, maps.length), maps, (ids, _, at) => words(...ids, 0, at), 4 + maps.length * 8),
    glyf: Buffer.concat(glyphs),
    head: words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, 1000, ...Array(8).fill(0), 0, 0, widest, height, 0, 3, 2, 0, 0),
    hhea: words(1, 0, 800, -200, 0, widest, 0, 0, widest, 1, ...Array(7).fill(0), advances.length),
    hmtx: words(...advances.flatMap((width) => [width, 0])),
    loca: words(0, ...glyphs.map((_, index) => Buffer.concat(glyphs.slice(0, index + 1)).length / 2)),
    maxp: padded(words(1, 0, advances.length, 4, 1, 0, 0, 2), 32),
    name: indexed(words(0, 4, 54), names, (id, data, at) => words(3, 1, 0x409, id, data.length, at), 0),
    post: padded(words(3), 32),
  };
}

/** A TrueType font that will lie at `start` in its file. */
function makeFont(options, start = 0) {
  const tables = Object.entries(tablesOf(options)).map(([tag, data]) => [[tag, data.length], padded(data)]);
  const record = ([tag, length], _, at) => Buffer.concat([Buffer.from(tag), long(0), long(at), long(length)]);
  return indexed(words(1, 0, tables.length, 128, 3, 32), tables, record, start + 12 + tables.length * 16);
}

function makeWoff(options) {
  const tables = Object.entries(tablesOf(options)).map(([tag, data]) => {
    const stored = deflateSync(data).length < data.length ? deflateSync(data) : data;
    return [[tag, stored.length, data.length], padded(stored)];
  });
  const record = ([tag, ...lengths], _, at) => Buffer.concat([Buffer.from(tag), ...[at, ...lengths, 0].map(long)]);
  const body = indexed(Buffer.alloc(0), tables, record, 44 + tables.length * 20);
  const head = [
    Buffer.from('wOFF'),
    words(1, 0, 0, 44 + body.length, tables.length, 0),
    long(makeFont(options).length),
  ];
  return Buffer.concat([padded(Buffer.concat(head), 44), body]);
}

const WOFF2_TABLES = {
  cmap: 0,
  head: 1,
  hhea: 2,
  hmtx: 3,
  maxp: 4,
  name: 5,
  'OS/2': 6,
  post: 7,
  glyf: 0xca,
  loca: 0xcb,
};

function makeWoff2(options) {
  const tables = tablesOf(options);
  const listed = Object.entries(WOFF2_TABLES).map(([tag, flags]) => [flags, tables[tag]]);
  const directory = listed.flatMap(([flags, { length }]) => [
    flags,
    ...(length > 127 ? [128 | (length >> 7)] : []),
    length & 127,
  ]);
  const packed = brotliCompressSync(Buffer.concat(listed.map(([, data]) => data)));
  const body = padded(Buffer.concat([Buffer.from(directory), packed]));
  const sizes = words(1, 0, 0, 48 + body.length, listed.length, 0, 0, makeFont(options).length, 0, packed.length);
  return Buffer.concat([padded(Buffer.concat([Buffer.from('wOF2'), sizes]), 48), body]);
}

function makeCollection(fonts) {
  const [starts, parts] = [[], []];
  for (const options of fonts) {
    starts.push(12 + fonts.length * 4 + Buffer.concat(parts).length);
    parts.push(makeFont(options, starts.at(-1)));
  }
  return Buffer.concat([Buffer.from('ttcf'), words(1, 0), long(fonts.length), ...starts.map(long), ...parts]);
}

const MAKERS = { ttf: makeFont, ttc: makeCollection, otc: makeCollection, woff: makeWoff, woff2: makeWoff2 };

/** Writes a font in the format that its name ends in, and gives its path. A collection takes a list. */
export function fontFile(name, options, folder = scratchFolder()) {
  const path = join(folder, name);
  writeFileSync(path, MAKERS[name.split('.').at(-1)](options));
  return path;
}
