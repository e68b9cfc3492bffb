import { join } from 'node:path';
import { DeckleError, eachAtOnce, messageOf, show, writeWhole } from '@deckle/core';
import type { BuildError } from '@deckle/deck';
import { type Drawing, installedFontsOf } from '@deckle/renderer';
import type { Portable } from './baseline/baseline-format.ts';
import { readBaseline } from './baseline/picture-files.ts';
import { isThisSystem, nameSystem } from './baseline/system.ts';
import type { Check, Outcome, Picture } from './check-pictures.ts';
import { type Comparison, compareDrawing } from './compare/compare-drawing.ts';
import { drawDifference } from './compare/draw-difference.ts';
import { locateChanges } from './compare/locate-changes.ts';
import { countOf, indent, nameCard, shortPath } from './wording.ts';

/** A new frame changes every card. Past these many, pictures would show nothing new, and use up the test's time. */
const MOST_PICTURES = 10;
const MOST_NODES = 5;

/** The error for cards that could not be drawn. Its cause is the first of them, with its own stack. */
export function cardsFailed(errors: BuildError[], more: string): DeckleError {
  const list = errors.map((error) => `${nameCard(error)}: ${error.message}`).join('\n');
  const message = `${countOf(errors.length, 'error')} while drawing:\n${indent(list)}\n${more}`.trim();
  return new DeckleError('deck', message, undefined, { cause: errors[0]?.error });
}

function describeChanges(
  drawing: Drawing,
  { actual, changes }: Comparison & { kind: 'changed' },
  bleed: number,
): string {
  const found = locateChanges(drawing, actual, changes, bleed);
  const lines = found.slice(0, MOST_NODES).map(({ node, count }) => {
    const text = node.lines ? ` ${show(node.lines.join(' '))}` : '';
    return `${node.path}${text}: ${countOf(count, 'pixel')}`;
  });
  if (found.length > MOST_NODES) lines.push(`and ${countOf(found.length - MOST_NODES, 'more node')}`);
  return `${countOf(changes.count, 'pixel')} changed, in:\n${indent(lines.join('\n'))}`;
}

/** What the system that wrote a baseline may have to do with a difference. */
function describeOrigin(drawing: Drawing, portable: Portable | undefined): string[] {
  if (!portable) return ['The baseline holds only pixels, so it passes only on the kind of system that wrote it.'];
  if (isThisSystem(portable.system)) return [];
  const origin = `The baseline is from another system, ${nameSystem(portable.system)}. Smoothing counts only beside a real change.`;
  const fonts = [...new Set([...portable.installedFonts, ...installedFontsOf(drawing)])].map(show).join(', ');
  return fonts ? [origin, `Installed fonts (${fonts}) differ between systems: register their files.`] : [origin];
}

/** Says what is wrong with one picture, and writes the picture that shows it. */
async function explain({ file, status, drawing }: Required<Picture>, check: Check, diffs: string): Promise<string> {
  const { settings } = check;
  const [baseline, diff] = [join(check.folder, file), join(diffs, file)];
  // A folder that cannot be written must not hide what changed.
  const write = async (bytes: Promise<Buffer>) =>
    writeWhole(diff, await bytes).then(() => `See ${shortPath(diff)}`, messageOf);
  if (status === 'added')
    return `There is no baseline ${shortPath(baseline)}.\n${await write(drawing.toBuffer('png', settings.output))}`;
  // Compared again, since the pixels of a whole deck are too many to keep.
  const found = await compareDrawing(drawing, (await readBaseline(baseline)) ?? Buffer.alloc(0), settings);
  if (found.kind === 'unreadable') return `The baseline ${shortPath(baseline)} ${found.problem}`;
  if (!('actual' in found)) return 'It is not painted the same way each time. Look for chance or time in a Draw.';
  const { expected, actual } = found;
  const origin = describeOrigin(drawing, found.portable);
  if (found.kind === 'changed') {
    const where = await write(drawDifference(expected, actual, found.changes.mask));
    return [describeChanges(drawing, found, settings.output.bleed), where, ...origin].join('\n');
  }
  const sizes = `from ${expected.width}x${expected.height} to ${actual.width}x${actual.height} pixels`;
  return [`The size changed ${sizes}.`, await write(drawDifference(expected, actual)), ...origin].join('\n');
}

/** Lists the pictures that do not match, and writes the first few into `diffs`. Empty if all match. */
export async function describeFailure({ pictures, removed }: Outcome, check: Check, diffs: string): Promise<string> {
  const failed = pictures.filter((picture): picture is Required<Picture> => !!picture.drawing);
  const having = (...statuses: Picture['status'][]) => failed.filter(({ status }) => statuses.includes(status));
  const groups = { changed: having('changed', 'resized'), unreadable: having('unreadable'), added: having('added') };
  const details = new Map<Picture, string>();
  const shown = Object.values(groups).flatMap((group) => group.slice(0, MOST_PICTURES));
  await eachAtOnce(shown, async (picture) => {
    check.signal.throwIfAborted();
    details.set(picture, await explain(picture, check, diffs));
  });
  if (failed[0]?.label === '') return details.get(failed[0]) as string;

  const describe = (picture: Picture) =>
    details.has(picture) ? `${picture.label}\n${indent(details.get(picture) as string)}` : picture.label;
  const nameRemoved = (file: string) =>
    file
      .slice(check.name.length + 1, -'.png'.length)
      .replace('/', ', ')
      .replace(/\.back$/, ' (back)');
  const sections = Object.entries({
    Changed: groups.changed.map(describe),
    Unreadable: groups.unreadable.map(describe),
    Added: groups.added.map(describe),
    Removed: removed.map(nameRemoved),
  }).flatMap(([title, lines]) => (lines.length ? `${title} (${lines.length}):\n${indent(lines.join('\n'))}` : []));
  if (shown.length < failed.length) sections.push(`Only the first ${MOST_PICTURES} of each list have a picture.`);
  return sections.join('\n');
}
