import { didYouMean } from '@deckle/core';
import type { DrawnPart } from '../calls.ts';
import type { Edit, EditAnswer } from '../protocol.ts';
import { addElement, deleteElement, reorderElement } from '../source/arrange.ts';
import { bindColumn } from '../source/bind-column.ts';
import { type Address, CannotEdit, type Change, Draft } from '../source/draft.ts';
import { pruneImports } from '../source/imports.ts';
import { raiseElement } from '../source/raise.ts';
import { replaceValue, setProp } from '../source/set-prop.ts';
import type { CardSource } from './card-source.ts';

export interface PlannedEdit extends Pick<EditAnswer, 'replaces' | 'select'> {
  /** For the undo. */
  label: string;
  changes: Change[];
}

interface Target {
  source: CardSource;
  index: number;
  part: DrawnPart;
  address: Address;
  draft: Draft;
}

/** The props whose values an edit takes the place of. */
function overwritten(edit: Edit, { kind }: DrawnPart): string[] {
  if (edit.type === 'set' || edit.type === 'raise') return Object.keys(edit.props);
  return edit.type === 'bind' ? [kind === 'text' ? 'children' : 'src'] : [];
}

function bind({ source, index, draft }: Target, address: Address, name: string, key: string, actual = {}): void {
  const { columns, deck } = source.drawn;
  const column = columns.find((one) => one.key === key);
  const keys = columns.map((one) => one.key);
  if (!column) throw new CannotEdit(`The deck has no column "${key}".${didYouMean(key, keys)}`);
  if (!/^(?:Text|Image)/.test(name)) throw new CannotEdit('Only a text or a picture can show a column.');
  const prop = name === 'Image' ? 'src' : 'children';
  if (prop === 'src' && !column.picture) throw new CannotEdit(`The cells of "${key}" name no pictures of the project.`);
  bindColumn(draft, address, { prop, column, deck, owners: source.ownersOf(index), actual });
}

function apply(edit: Edit, target: Target): { label: string; moved?: Address } {
  const { source, index, part, address, draft } = target;
  const { name, kind, accepts, values } = part;
  switch (edit.type) {
    case 'set':
      for (const [prop, value] of Object.entries(edit.props)) {
        const isTaken = prop === 'children' ? kind === 'text' : accepts.includes(prop.split('.')[0] as string);
        if (!isTaken && !(kind === 'component' && prop in values))
          throw new CannotEdit(`${name} has no prop "${prop}".`);
        setProp(draft, address, prop, value, values);
      }
      return { label: `Change ${Object.keys(edit.props).join(' and ').replace('children', 'the words')} of ${name}` };
    case 'define': {
      const definition = source.expressionOf(index, edit.prop)?.traced[edit.definition];
      if (!definition) throw new CannotEdit(`${edit.prop} no longer comes from there.`);
      const holder = definition.file.parentOf(definition.node);
      replaceValue(
        draft,
        definition.file,
        holder?.type === 'JSXExpressionContainer' ? holder : definition.node,
        edit.value,
      );
      return { label: `Change ${definition.name}` };
    }
    case 'bind':
      bind(target, address, name, edit.column, values);
      return { label: `Bind ${name} to ${edit.column}` };
    case 'reorder':
      return { label: `Reorder ${name}`, moved: reorderElement(draft, address, edit.by) };
    case 'raise': {
      const host = source.addressOf(source.drawn.parts.findIndex(({ box }) => box));
      if (!host) throw new CannotEdit("The card is not written as JSX in the deck's own files.");
      apply({ type: 'set', props: edit.props }, target);
      return { label: `Bring ${name} to the front`, moved: raiseElement(draft, address, host, edit.spacer) };
    }
    case 'delete':
      deleteElement(draft, address);
      return { label: `Delete ${name}` };
    case 'add': {
      if (kind !== 'box' && kind !== 'cell' && kind !== 'grid') throw new CannotEdit(`${name} takes no children.`);
      if ('children' in values && !draft.find(address).element.children.length)
        throw new CannotEdit(`${name} gets its children from elsewhere, and one written here would hide them.`);
      const moved = addElement(draft, address, edit.name, edit.props);
      if (edit.column !== undefined) bind(target, moved, edit.name, edit.column);
      return { label: `Add ${edit.name}`, moved };
    }
  }
}

/** Works out what an edit of one part does to the files. It takes no expression away unless it `mayReplace`. */
export function planEdit(source: CardSource, key: string, edit: Edit, mayReplace = false): PlannedEdit {
  const index = source.keys.indexOf(key);
  const [part, address] = [source.drawn.parts[index], source.addressOf(index)];
  if (!part) throw new CannotEdit('That box is no longer on the card.');
  if (!address) throw new CannotEdit(`This ${part.name} is not written as JSX in the deck's own files.`);
  const replaces = overwritten(edit, part).flatMap((prop) => {
    const found = source.expressionOf(index, prop);
    return found ? { ...found.from, prop } : [];
  });
  if (replaces.length && !mayReplace) return { label: '', changes: [], replaces };
  const draft = new Draft(source.drawn.texts);
  const before = draft.file(address.path);
  const { label, moved } = apply(edit, { source, index, part, address, draft });
  pruneImports(draft, before);
  const select = moved && source.keyFor(moved, key.slice(key.lastIndexOf('#') + 1));
  return { label, select, changes: draft.changes() };
}
