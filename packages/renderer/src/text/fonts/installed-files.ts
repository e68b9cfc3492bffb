// Where each system keeps the fonts that Skia finds, worked out without Skia.
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path';
import { attempt } from '@deckle/core';

export interface InstalledFile {
  path: string;
  stats: Stats;
}

/** What cannot be read is out of Skia's reach too. */
const namesIn = (folder: string) => attempt(() => readdirSync(folder).sort()) ?? [];

/** Gives a function that visits a file, or a folder and all below it. None is visited twice, so links cannot loop. */
function walker(visit: (file: InstalledFile) => void): (path: string) => void {
  const seen = new Set<string>();
  return function walk(path) {
    const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
    if (!stats) return;
    const identity = (stats.isDirectory() && attempt(() => realpathSync.native(path))) || path;
    if (seen.has(identity)) return;
    seen.add(identity);
    visit({ path, stats });
    if (stats.isDirectory()) for (const name of namesIn(path)) walk(join(path, name));
  };
}

const ELEMENT = /<(dir|remap-dir|include)(\s[^>]*)?>([^<]+)</g;
const XML_ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** Read where fontconfig has no settings that work, by its own defaults or by skia-canvas's. */
const LAST_RESORT = `<include>/etc/fonts/conf.d</include>
  <include prefix="xdg">fontconfig/conf.d</include><include prefix="xdg">fontconfig/fonts.conf</include>
  <dir>/usr/share/fonts</dir><dir>/usr/local/share/fonts</dir><dir>/usr/share/X11/fonts</dir><dir prefix="xdg">fonts</dir>`;

/** fontconfig's files of settings, and the folders that they name. */
function readFontconfig(): { settings: InstalledFile[]; folders: string[] } {
  const { env } = process;
  const listed = (paths = '') => paths.split(delimiter).filter(Boolean);
  const searched = [...listed(env.FONTCONFIG_PATH), '/etc/fonts'];
  const xdg = {
    settings: [env.XDG_CONFIG_HOME || join(homedir(), '.config')],
    fonts: [
      env.XDG_DATA_HOME || join(homedir(), '.local/share'),
      ...listed(env.XDG_DATA_DIRS || '/usr/local/share:/usr/share'),
    ],
  };
  const places = (name: string, bases: string[]) => {
    const path = name.replace(/^~(?=\/|$)/, homedir);
    const paths = isAbsolute(path) ? [path] : bases.map((base) => resolve(base, path));
    return env.FONTCONFIG_SYSROOT ? [...paths.map((one) => join(env.FONTCONFIG_SYSROOT ?? '', one)), ...paths] : paths;
  };
  const [settings, folders]: [InstalledFile[], string[]] = [[], []];
  const include = walker((file) => {
    settings.push(file);
    if (file.stats.isFile()) follow(attempt(() => readFileSync(file.path, 'utf8')) ?? '', dirname(file.path));
  });
  function follow(xml: string, beside: string): void {
    for (const [, element, attributes = '', text = ''] of xml.replace(/<!--.*?-->/gs, '').matchAll(ELEMENT)) {
      const name = text.trim().replace(/&(\w+);/g, (whole, entity) => XML_ENTITIES[entity] ?? whole);
      const prefix = /prefix\s*=\s*["'](\w+)/.exec(attributes)?.[1];
      if (!name) continue;
      if (element === 'include') places(name, prefix === 'xdg' ? xdg.settings : [...searched, beside]).forEach(include);
      else folders.push(...places(name, prefix === 'xdg' ? xdg.fonts : [prefix === 'relative' ? beside : '.']));
    }
  }
  places(env.FONTCONFIG_FILE || 'fonts.conf', searched).forEach(include);
  follow(LAST_RESORT, '/');
  return { settings, folders };
}

const ADOBE_FONTS = 'Adobe/CoreSync/plugins/livetype';

function macPlaces(): string[] {
  const library = join(homedir(), 'Library');
  const downloaded = ['/System/Library/AssetsV2', '/System/Library/Assets'].flatMap((folder) =>
    namesIn(folder).flatMap((name) => (name.includes('MobileAsset_Font') ? join(folder, name) : [])),
  );
  return [
    ...[library, '/Library', '/Network/Library', '/System/Library'].map((folder) => join(folder, 'Fonts')),
    '/Library/Application Support/Apple/Fonts',
    ...downloaded,
    join(library, 'Application Support', ADOBE_FONTS),
    // The fonts that Font Book has turned off, or added from elsewhere.
    join(library, 'Preferences/com.apple.FontRegistry.user.plist'),
  ];
}

function windowsPlaces(): string[] {
  const { SystemRoot, LOCALAPPDATA, APPDATA } = process.env;
  return [
    join(SystemRoot ?? 'C:\\Windows', 'Fonts'),
    join(LOCALAPPDATA ?? join(homedir(), 'AppData/Local'), 'Microsoft/Windows/Fonts'),
    join(APPDATA ?? join(homedir(), 'AppData/Roaming'), ADOBE_FONTS),
  ];
}

/** The installed fonts, the settings that choose among them, and the folders of both. It errs towards too many. */
export function installedFiles(): InstalledFile[] {
  const { platform } = process;
  const own = platform === 'darwin' ? macPlaces() : platform === 'win32' ? windowsPlaces() : undefined;
  const { settings: files, folders } = own ? { settings: [] as InstalledFile[], folders: own } : readFontconfig();
  folders.forEach(walker((file) => files.push(file)));
  return files;
}
