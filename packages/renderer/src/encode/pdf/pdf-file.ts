import { createHash } from 'node:crypto';

type Body = (string | Uint8Array)[];

const join = (body: Body) =>
  Buffer.concat(body.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));

export const refTo = (number: number): string => `${number} 0 R`;

/** Without an exponent, which PDF does not have. */
export const numbersOf = (values: number[]): string => values.map((value) => +value.toFixed(6)).join(' ');

export const streamOf = (entries: string, data: Uint8Array): Body => [
  `<< ${entries} /Length ${data.length} >>\nstream\n`,
  data,
  '\nendstream',
];

/** Numbers a PDF's objects and hands out their bytes as they come. pdf-lib's own writer needs the whole file in memory. */
export class PdfFile {
  /** By object number. The first is never used. */
  readonly #offsets = [0];
  readonly #byContent = new Map<string, number>();
  #pending: Buffer[] = [];
  #length = 0;

  constructor(version = '1.7') {
    this.#append(`%PDF-${version}\n%\xE2\xE3\xCF\xD3\n`);
  }

  #append(...body: Body): void {
    const bytes = join(body);
    this.#pending.push(bytes);
    this.#length += bytes.length;
  }

  /** The number of an object that is written later. */
  reserve(): number {
    return this.#offsets.push(0) - 1;
  }

  write(body: Body, number = this.reserve()): number {
    this.#offsets[number] = this.#length;
    this.#append(`${number} 0 obj\n`, ...body, '\nendobj\n');
    return number;
  }

  /** Writes an object unless the file has one just like it. */
  share(body: Body): number {
    const key = createHash('sha256').update(join(body)).digest('base64');
    const number = this.#byContent.get(key) ?? this.write(body);
    this.#byContent.set(key, number);
    return number;
  }

  /** The bytes since the last call. */
  take(): Buffer {
    const pending = this.#pending;
    this.#pending = [];
    return pending.length === 1 ? (pending[0] as Buffer) : Buffer.concat(pending);
  }

  end(root: number, info: number, id?: string): Buffer {
    const rows = this.#offsets.map(
      (offset) => `${String(offset).padStart(10, '0')} ${offset ? '00000 n' : '65535 f'} \n`,
    );
    const trailer = `<< /Size ${rows.length} /Root ${refTo(root)} /Info ${refTo(info)}${id ? ` /ID [ <${id}> <${id}> ]` : ''} >>`;
    this.#append(`xref\n0 ${rows.length}\n${rows.join('')}trailer\n${trailer}\nstartxref\n${this.#length}\n%%EOF\n`);
    return this.take();
  }
}
