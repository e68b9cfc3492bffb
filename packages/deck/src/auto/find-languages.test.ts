import { expect, test } from 'vitest';
import { findLanguages } from './find-languages.ts';

const languagesOf = (headers: string, cells: string) =>
  findLanguages(
    headers.split(',').map((header, at) => ({ key: header, header, cells: [{ text: cells.split(',')[at] ?? '' }] })),
  );

test.each([
  ['Name,Name (de),Rules,rules_pt_br', 'Imp,Wicht,Hit,Bate', ['en', 'de', 'pt-BR']],
  ['Name FR,Name EN', 'Lutin,Imp', ['fr', 'en']],
  ['Nom,Nom:en', 'Lutin,Imp', ['und', 'en']],
  ['Name,Name [ja]', 'Fire,火', ['en', 'ja']],
  ['Name,Name (de)', 'Imp,', ['en', 'de']],
  ['Text,Text (no)', 'Hit,Slå', ['en', 'no']],
])('%s has languages', (headers, cells, languages) => expect(languagesOf(headers, cells)).toEqual(languages));

test.each([
  ['Card,Card ID,Card no', 'Imp,IMP-1,one'],
  ['Cost,Cost (pt),Time,Time (ms)', '1,2,3,4'],
  ['Effect,Effect II', 'Hit,Hit again'],
  ['Corner,Corner TR', 'wood,stone'],
  ['Name (de),Cost', 'Wicht,1'],
])('%s has none', (headers, cells) => expect(languagesOf(headers, cells)).toBeUndefined());
