import type { Function as AnyFunction, JSXElement, Node } from '@babel/types';
import type { Column } from '../protocol.ts';
import { boundBy, declarationOf } from './definitions.ts';
import { type Address, CannotEdit, type Draft } from './draft.ts';
import { addToSchema } from './extend-schema.ts';
import { addToType, followType, membersOf, propsType } from './extend-types.ts';
import { mentions } from './imports.ts';
import { authorOf, type Owner } from './lineage.ts';
import { addItem } from './lists.ts';
import { addAttribute, setProp } from './set-prop.ts';
import { bare, endOf, keyOf, nodesIn, type SourceFile, startOf } from './source-file.ts';
import { freeName, keyCode, LINE_WIDTH, memberCode, stringCode } from './write-code.ts';

function paramOf({ params: [param] }: AnyFunction): Node | undefined {
  return param?.type === 'AssignmentPattern' ? param.left : param;
}

function author(file: SourceFile, element: JSXElement, owners: readonly Owner[]) {
  const found = authorOf(file, element, owners);
  if (found && (found.owner.address || found.owner.isRoot)) return found;
  throw new CannotEdit(
    "This element is made where no card's row is at hand, as in a back that is the same for all. Bind it in an editor.",
  );
}

interface Reach {
  /** The prop by which a component has the column. */
  prop: string;
  /** It gets the whole row, so a type of the row has the column too. */
  hasRow: boolean;
}

/** The code by which a component reads a prop at an element, if it does so already. */
function existingCode(draft: Draft, file: SourceFile, fn: AnyFunction, element: JSXElement, prop: string) {
  const param = paramOf(fn);
  const isSeen = (name: string) => declarationOf(draft, file, element, name)?.node === fn.params[0];
  if (param?.type === 'Identifier') return isSeen(param.name) ? memberCode(param.name, prop, file) : undefined;
  const properties = param?.type === 'ObjectPattern' ? param.properties : [];
  const own = properties.find(
    (one) => keyOf(one) === prop && one.type === 'ObjectProperty' && !one.value.type.match(/^(Array|Object)/),
  );
  const [name] = boundBy(own ?? properties.find(({ type }) => type === 'RestElement') ?? null);
  if (!name || !isSeen(name)) return undefined;
  return own ? name : memberCode(name, prop, file);
}

/** Hands a column down from the row to an element, through each component between them. */
class Thread {
  readonly #draft: Draft;
  readonly #column: Column;

  constructor(draft: Draft, column: Column) {
    this.#draft = draft;
    this.#column = column;
  }

  /** The code that gives the column at an element. */
  codeAt(address: Address, owners: readonly Owner[]): string {
    const { prop, hasRow } = this.#reach(address, owners);
    const draft = this.#draft;
    const { file, element } = draft.find(address);
    const { fn } = author(file, element, owners);
    const { types } = this.#column;
    const type = types.filter((one) => one !== 'undefined').join(' | ') || 'string';
    // Optional, so that the component's other uses still type-check.
    const member = `${keyCode(prop, file)}${!hasRow || types.includes('undefined') ? '?' : ''}: ${type}`;
    const [declared, param] = [propsType(file, fn), paramOf(fn)];
    let code = existingCode(draft, file, fn, element, prop);
    if (!code) {
      const inside = nodesIn(fn);
      code = freeName(prop, (name) => mentions(file, name, inside) > 0);
      const item = code === prop ? code : `${keyCode(prop, file)}: ${code}`;
      if (param?.type === 'ObjectPattern' && param.properties.at(-1)?.type !== 'RestElement')
        addItem(draft, file, param, param.properties, item);
      else if (param) throw new CannotEdit("Another name hides the component's props here. Bind it in an editor.");
      else {
        const open = file.text.indexOf('(', startOf(fn)) + 1;
        draft.edit(file).appendLeft(open, `{ ${item} }${file.isTyped && !declared ? `: { ${member} }` : ''}`);
      }
    }
    if (declared) addToType(draft, { file, node: declared }, prop, member, hasRow);
    draft.settle();
    return code;
  }

  /** Sees that the component which holds an element is given the column. */
  #reach(address: Address, owners: readonly Owner[]): Reach {
    const draft = this.#draft;
    const { key } = this.#column;
    const own = draft.find(address);
    const { owner, outer, fn } = author(own.file, own.element, owners);
    if (!owner.address) return { prop: key, hasRow: true };
    if (this.#getsRow(owner.address, outer)) return { prop: key, hasRow: true };
    const declared = propsType(own.file, fn);
    const members = (declared && membersOf(followType(draft, own.file, declared).node)) ?? [];
    const taken = nodesIn(fn).flatMap((node) => (node.type === 'Identifier' ? node.name : []));
    const code = this.codeAt(owner.address, outer);
    const { file, element } = draft.find(owner.address);
    const { attributes } = element.openingElement;
    const given = attributes.find(
      (one) => one.type === 'JSXAttribute' && one.value && file.codeOf(bare(one.value)) === code,
    );
    // A prop of a wider type would not do for a picture's path.
    const typed = members.find((one) => given && keyOf(one) === keyOf(given));
    const isNarrow =
      !typed ||
      !this.#column.picture ||
      /:\s*string[;,]?$/.test(followType(draft, own.file, declared as Node).file.codeOf(typed));
    if (given && keyOf(given) !== 'key' && isNarrow) return { prop: keyOf(given) as string, hasRow: false };
    const prop = freeName(
      key,
      (name) => taken.includes(name) || [...members, ...attributes].some((one) => keyOf(one) === name),
    );
    addAttribute(draft, file, element, `${prop}={${code}}`);
    draft.settle();
    return { prop, hasRow: false };
  }

  /** Whether an element is such as `<Front {...row} />`. */
  #getsRow(address: Address, owners: readonly Owner[]): boolean {
    const { file, element } = this.#draft.find(address);
    const { fn, owner, outer } = author(file, element, owners);
    const [param, { attributes }] = [paramOf(fn), element.openingElement];
    const isSpread = attributes.some(
      (one) =>
        one.type === 'JSXSpreadAttribute' && param?.type === 'Identifier' && file.codeOf(one.argument) === param.name,
    );
    const declared = propsType(file, fn);
    // A type that lists its members may leave the column out.
    const isWhole = !declared || !membersOf(followType(this.#draft, file, declared).node);
    const isHidden = attributes.some((one) => keyOf(one) === this.#column.key);
    return isSpread && isWhole && !isHidden && (!owner.address || this.#getsRow(owner.address, outer));
  }
}

/** A blank `src` is an error, so such a card goes without the picture. */
function showIf(draft: Draft, address: Address, condition: string): void {
  const { file, element } = draft.find(address);
  const guard = file.ancestorsOf(element).find((node) => node.type !== 'ParenthesizedExpression');
  if (guard?.type === 'LogicalExpression' && file.codeOf(guard.left) === condition) return;
  const indent = file.indentAt(startOf(element));
  const own = file.codeOf(element);
  const isShort = !own.includes('\n') && indent.length + own.length + condition.length + 6 <= LINE_WIDTH;
  const deeper = `${file.newline}${indent}${own}`.replaceAll('\n', `\n${file.step}`);
  const shown = isShort || own.includes('`') ? own : `(${deeper}${file.newline}${indent})`;
  const isChild = /^JSX(?:Element|Fragment)$/.test(file.parentOf(element)?.type ?? '');
  const code = isChild ? `{${condition} && ${shown}}` : `${condition} ? ${shown} : null`;
  const isOperand = guard === file.parentOf(element) && guard?.type === 'LogicalExpression';
  draft.edit(file).update(startOf(element), endOf(element), isOperand ? `(${code})` : code);
}

export interface Binding {
  /** `children` for a text, and `src` for a picture. */
  prop: 'children' | 'src';
  column: Column;
  /** The deck's name. */
  deck: string;
  owners: readonly Owner[];
  actual?: Readonly<Record<string, unknown>>;
}

/** Makes a text or a picture show a column, with all that the schema, the props and their types need for it. */
export function bindColumn(draft: Draft, address: Address, binding: Binding): void {
  const { prop, deck, owners, actual } = binding;
  const { key, types } = binding.column;
  const column = { ...binding.column, types: types.length ? types : addToSchema(draft, deck, key) };
  draft.settle();
  const cell = new Thread(draft, prop === 'src' ? column : { ...column, picture: undefined }).codeAt(address, owners);
  const [before = '', after = ''] = prop === 'src' ? (column.picture ?? []) : [];
  const inside = (text: string) => stringCode(text, '`').slice(1, -1);
  const code = before || after ? `\`${inside(before)}\${${cell}}${inside(after)}\`` : cell;
  setProp(draft, address, prop, { code }, actual);
  if (prop === 'src' && column.hasBlanks) showIf(draft, address, cell);
}
