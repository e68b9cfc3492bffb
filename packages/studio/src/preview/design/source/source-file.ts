import { parse } from '@babel/parser';
import type { JSXElement, Node, Program } from '@babel/types';

export const startOf = (node: Node): number => node.start as number;
export const endOf = (node: Node): number => node.end as number;
export const lineOf = (node: Node): number => node.loc?.start.line ?? 1;

function childrenOf(node: Node): Node[] {
  return Object.entries(node)
    .flatMap(([key, value]) => (key.endsWith('omments') ? [] : value))
    .filter((value): value is Node => typeof value?.type === 'string');
}

/** A node and all below it. */
export function nodesIn(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) nodesIn(child, found);
  return found;
}

function commonest(items: string[], otherwise: string): string {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? otherwise;
}

/** One version of a file of the user's, parsed, with the habits in which it is written. */
export class SourceFile {
  readonly path: string;
  readonly text: string;
  readonly program: Program;
  readonly nodes: Node[] = [];
  /** In the order of the text. An element's index is its address, which no change of a plain prop moves. */
  readonly elements: JSXElement[];
  readonly isTyped: boolean;
  readonly newline: string;
  readonly quote: string;
  readonly jsxQuote: string;
  /** One level of indentation. */
  readonly step: string;
  /** That of most of its lengths. Empty for bare numbers. */
  readonly unit: string;
  readonly #parents = new Map<Node, Node>();

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
    this.isTyped = /\.[cm]?tsx?$/.test(path);
    this.program = parse(text, {
      sourceType: 'unambiguous',
      attachComment: false,
      // So that a node's range never begins inside a bracket that it does not close.
      createParenthesizedExpressions: true,
      plugins: [
        'decorators',
        ...(this.isTyped ? (['typescript'] as const) : []),
        ...(/\.[cm]?ts$/.test(path) ? [] : (['jsx'] as const)),
      ],
    }).program;
    this.#index(this.program);
    this.elements = this.nodes.filter((node) => node.type === 'JSXElement').sort((a, b) => startOf(a) - startOf(b));
    const strings = this.nodes.filter((node) => node.type === 'StringLiteral');
    const quotes = (inJsx: boolean) =>
      strings
        .filter((node) => (this.parentOf(node)?.type === 'JSXAttribute') === inJsx)
        .map((node) => text.charAt(startOf(node)));
    this.quote = commonest(quotes(false), "'");
    this.jsxQuote = commonest(quotes(true), '"');
    this.newline = commonest(text.match(/\r?\n/g) ?? [], '\n');
    this.step = /^(?:\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
    this.unit = commonest(
      this.nodes.flatMap((node) => this.#unitOf(node) ?? []),
      'mm',
    );
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** From its parent outward. */
  ancestorsOf(node: Node): Node[] {
    const parent = this.parentOf(node);
    return parent ? [parent, ...this.ancestorsOf(parent)] : [];
  }

  codeOf(node: Node): string {
    return this.text.slice(startOf(node), endOf(node));
  }

  /** The line and column count from 1, as the compiler gives them. */
  elementAt(line: number, column: number): JSXElement | undefined {
    return this.elements.find(({ loc }) => loc?.start.line === line && loc.start.column === column - 1);
  }

  lineStart(at: number): number {
    return at ? this.text.lastIndexOf('\n', at - 1) + 1 : 0;
  }

  /** Of the line that holds this place. */
  indentAt(at: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(at), at))?.[0] ?? '';
  }

  beginsLine(at: number): boolean {
    return this.lineStart(at) + this.indentAt(at).length === at;
  }

  /** What follows this place on its line. */
  restOfLine(at: number): string {
    return /^[^\r\n]*/.exec(this.text.slice(at))?.[0] ?? '';
  }

  #index(node: Node): void {
    this.nodes.push(node);
    for (const child of childrenOf(node)) {
      this.#parents.set(child, node);
      this.#index(child);
    }
  }

  #unitOf(node: Node): string | undefined {
    if (node.type !== 'JSXAttribute' || !node.value) return undefined;
    if (!/^(?:x|y|width|height|padding|margin|gap|radius)$/.test(this.codeOf(node.name))) return undefined;
    const code = this.codeOf(node.value);
    if (/^\{-?[1-9][\d.]*\}$/.test(code)) return '';
    return /(?<=\d)(?:mm|cm|in|pt|px)\b|\b(?:mm|pt|in(?=ch))(?=(?:ch)?\()/.exec(code)?.[0];
  }
}

/** What is left of an expression without its brackets and its casts. */
export function bare(node: Node): Node {
  const isWrapper =
    node.type === 'ParenthesizedExpression' ||
    node.type === 'TSAsExpression' ||
    node.type === 'TSSatisfiesExpression' ||
    node.type === 'TSNonNullExpression' ||
    node.type === 'JSXExpressionContainer';
  return isWrapper ? bare(node.expression) : node;
}

/** The name of a property, a member or an attribute, unless it is computed. */
export function keyOf(node: Node): string | undefined {
  if (node.type === 'JSXAttribute') return node.name.type === 'JSXIdentifier' ? node.name.name : undefined;
  if (!('key' in node)) return undefined;
  if (node.key.type === 'StringLiteral') return node.key.value;
  return node.key.type === 'Identifier' && !('computed' in node && node.computed) ? node.key.name : undefined;
}
