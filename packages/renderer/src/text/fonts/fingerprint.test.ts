import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { measureText } from '../measure-text.ts';
import { installedFontsFingerprint, registeredFontsFingerprint } from './fingerprint.ts';
import { registerFont } from './registry.ts';
import { systemFontLookups } from './system-fonts.ts';

const folder = mkdtempSync(join(tmpdir(), 'deckle fonts '));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function write(name: string, text = 'font') {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

function copy(font: string, name: string) {
  copyFileSync(new URL(`./bundled/DejaVu${font}.ttf`, import.meta.url), join(folder, name));
  return join(folder, name);
}

function expectEachToChange(fingerprint: () => string, steps: (() => unknown)[]) {
  for (const step of steps) {
    const before = fingerprint();
    expect(fingerprint()).toBe(before);
    step();
    expect(fingerprint(), String(step)).not.toBe(before);
  }
}

test('registering and fingerprints leave Skia unloaded, until a text is measured', () => {
  const hasSkia = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('skia-canvas'));
  registerFont(copy('Serif', 'first.ttf'), { family: 'First' });
  registeredFontsFingerprint();
  installedFontsFingerprint();
  expect(hasSkia()).toBe(false);
  measureText('a', { font: { family: 'First' } });
  expect(hasSkia()).toBe(true);
});

test('the contents, names and order of registered files count', () => {
  const [a, b] = [copy('Sans', 'a.ttf'), copy('Serif', 'b.ttf')];
  const family = 'Mine';
  expectEachToChange(registeredFontsFingerprint, [
    () => registerFont([a, b], { family }),
    () => registerFont([b, a], { family }),
    () => registerFont(a, { family: 'Other' }),
    () => registerFont(copy('SansMono', 'a.ttf'), { family }),
  ]);
  const before = registeredFontsFingerprint();
  registerFont([b, a], { family });
  expect(registeredFontsFingerprint()).toBe(before);
});

const pretend = (platform: NodeJS.Platform) => vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);

test.skipIf(process.platform === 'win32')("fontconfig's folders, settings and environment count", () => {
  pretend('linux');
  write(
    'etc/fonts.conf',
    '<dir prefix="relative">../a &amp; b</dir><include>conf.d</include><!-- <dir>~/off</dir> -->',
  );
  write('a & b/old.ttf');
  symlinkSync(join(folder, 'a & b'), join(folder, 'a & b/loop'));
  vi.stubEnv('HOME', join(folder, 'home'));
  vi.stubEnv('XDG_DATA_HOME', join(folder, 'data'));
  expectEachToChange(installedFontsFingerprint, [
    () => vi.stubEnv('FONTCONFIG_FILE', join(folder, 'etc/fonts.conf')),
    () => write('a & b/deep/new.ttf'),
    () => write('a & b/old.ttf', 'edited'),
    () => rmSync(join(folder, 'a & b/old.ttf')),
    () => write('etc/conf.d/10-more.conf', '<dir>~/more</dir>'),
    () => write('home/more/new.otf'),
    () => write('data/fonts/new.otf'),
    () => vi.stubEnv('FC_LANG', 'ja'),
  ]);
  const before = installedFontsFingerprint();
  write('home/off/new.otf');
  expect(installedFontsFingerprint()).toBe(before);
});

test.each([
  ['darwin', ['HOME', 'USERPROFILE'], 'Library/Fonts'],
  ['win32', ['SystemRoot'], 'Fonts'],
  ['win32', ['LOCALAPPDATA'], 'Microsoft/Windows/Fonts'],
] as const)('on %s, a font under %j in %s counts', (platform, variables, place) => {
  pretend(platform);
  for (const name of variables) vi.stubEnv(name, folder);
  expectEachToChange(installedFontsFingerprint, [() => write(`${place}/new.ttf`)]);
});

test.each([
  ['Plain ♥', undefined, false],
  ['Plain', 'First, serif', false],
  ['Plain', 'Nonesuch', true],
  ['Plain \u{10FFFD}', undefined, true],
])('whether %j in %s asks the system is %s, each time', (text, family, asks) => {
  for (let round = 0; round < 2; round++) {
    const before = systemFontLookups();
    measureText(text, { font: { family } });
    expect(systemFontLookups() > before).toBe(asks);
  }
});
