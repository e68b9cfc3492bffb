import { relative } from 'node:path';
import type { JSXElement, Node } from '@babel/types';
import { count } from '@deckle/core';
import type { DrawnOutline, DrawnPart } from '../calls.ts';
import type { Expression, Outline, Part, Place, Prop, Value } from '../protocol.ts';
import { childFor } from '../source/arrange.ts';
import { isFunction } from '../source/definitions.ts';
import { type Address, Draft } from '../source/draft.ts';
import { authorOf, type Owner } from '../source/lineage.ts';
import { readProp } from '../source/read-props.ts';
import { keyOf, lineOf, type SourceFile } from '../source/source-file.ts';
import { type Traced, traceValue } from '../source/trace-value.ts';

const LONGEST_CODE = 160;

/** A side as it was drawn, joined to the source that drew it. */
export class CardSource {
  readonly drawn: DrawnOutline;
  readonly keys: string[];
  readonly #addresses: (Address | undefined)[];
  readonly #paths: string[];
  readonly #draft: Draft;
  readonly #folder: string;

  /** Files are named from `folder`. */
  constructor(drawn: DrawnOutline, folder: string) {
    this.drawn = drawn;
    this.#folder = folder;
    this.#draft = new Draft(drawn.texts);
    this.#paths = [...drawn.texts.keys()].sort();
    this.#addresses = drawn.parts.map(({ source }) => {
      const file = source && this.#draft.tryFile(source.file);
      const element = source && file?.elementAt(source.line, source.column);
      return element && file && { path: file.path, element: file.elements.indexOf(element) };
    });
    const seen = new Map<string, number>();
    this.keys = drawn.parts.map(({ name }, index) => {
      const address = this.#addresses[index];
      const stem = address ? this.keyFor(address, '') : `${name}#`;
      seen.set(stem, (seen.get(stem) ?? -1) + 1);
      return stem + seen.get(stem);
    });
  }

  keyFor({ path, element }: Address, occurrence: string): string {
    return `${relative(this.#folder, path)}:${element}#${occurrence}`;
  }

  addressOf(index: number): Address | undefined {
    return this.#addresses[index];
  }

  ownersOf(index: number): Owner[] {
    const { parent } = this.drawn.parts[index] as DrawnPart;
    if (parent === undefined) return [];
    const { kind, name, source, parent: above } = this.drawn.parts[parent] as DrawnPart;
    const owner = { name, address: this.#addresses[parent], isRoot: above === undefined && !source };
    return [...(kind === 'component' ? [owner] : []), ...this.ownersOf(parent)];
  }

  /** The expression that gives a prop, with the literals behind it. Undefined if the prop is a literal or absent. */
  expressionOf(index: number, name: string): { from: Expression; traced: Traced[] } | undefined {
    const { file, element } = this.#draft.find(this.#addresses[index] as Address);
    const { values, strings } = this.drawn.parts[index] as DrawnPart;
    const { expression } = readProp(file, element, name, values[name]);
    if (!expression) return undefined;
    const traced = traceValue(this.#draft, { file, node: expression }, strings[name] ?? [], this.ownersOf(index));
    const code = file.codeOf(expression).replace(/\s+/g, ' ');
    const from = {
      ...this.#placeOf(file, expression),
      code: code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE)}…` : code,
      definitions: traced.map(({ file, node, name, value }) => ({ ...this.#placeOf(file, node), name, value })),
    };
    return { from, traced };
  }

  outline(): Outline {
    const { parts, texts, columns, isAutomatic, problem } = this.drawn;
    const described = parts.map((_, index) => this.#describe(index));
    const files = this.#paths.map((path) => ({
      path,
      name: relative(this.#folder, path).replaceAll('\\', '/'),
      text: texts.get(path) as string,
      unit: this.#addresses.some((address) => address?.path === path) ? this.#draft.file(path).unit : 'mm',
    }));
    return { parts: described, files, columns, isAutomatic, problem };
  }

  #placeOf(file: SourceFile, node: Node): Place {
    return { file: this.#paths.indexOf(file.path), line: lineOf(node) };
  }

  #describe(index: number): Part {
    const { source: _, values, strings: __, ...drawn } = this.drawn.parts[index] as DrawnPart;
    const address = this.#addresses[index];
    const part = { ...drawn, key: this.keys[index] as string };
    if (!address) return { ...part, props: {}, isChild: false };
    const { file, element } = this.#draft.find(address);
    const written = element.openingElement.attributes.flatMap((attribute) => keyOf(attribute) ?? []);
    // A font that is one expression may give any field on another card.
    const names = new Set([
      ...written,
      ...Object.keys(values),
      'font.family',
      'font.size',
      'font.weight',
      'font.style',
    ]);
    for (const name of ['key', 'ref', 'font', 'children']) names.delete(name);
    if (drawn.kind === 'text' || typeof values.children === 'string') names.add('children');
    const props = [...names].flatMap((name): [string, Prop][] => {
      const value: Value | undefined = readProp(file, element, name, values[name]).literal ?? values[name] ?? undefined;
      const { from } = this.expressionOf(index, name) ?? {};
      return value === undefined && !from ? [] : [[name, { value, from }]];
    });
    return {
      ...part,
      place: this.#placeOf(file, element),
      props: Object.fromEntries(props),
      isChild: Boolean(childFor(file, element)),
      shared: this.#sharing(index, file, element),
    };
  }

  #sharing(index: number, file: SourceFile, element: JSXElement): string | undefined {
    const stem = this.keyFor(this.#addresses[index] as Address, '');
    const times = this.keys.filter((key) => key.startsWith(stem)).length;
    if (times > 1) return `This element is drawn ${times} times on this card. A change applies to each.`;
    const isCallback = (node: Node) => {
      const call = file.parentOf(node);
      return (
        isFunction(node) && call?.type === 'CallExpression' && /\.(map|flatMap|from)$/.test(file.codeOf(call.callee))
      );
    };
    if (file.ancestorsOf(element).some((node) => isCallback(node) || /^For|^While/.test(node.type)))
      return 'This element is drawn by a loop. A change applies to each time.';
    const name = authorOf(file, element, this.ownersOf(index))?.owner.name;
    const uses = (name ? this.#draft.filesWith(`<${name}`) : []).flatMap((other) =>
      other.elements.filter(({ openingElement }) => other.codeOf(openingElement.name) === name),
    );
    if (uses.length < 2) return undefined;
    return `This is part of ${name}, which is used in ${count(uses.length, 'place')}. A change applies to each.`;
  }
}
