import { Circle, Container, measureText, render, Span, TextMarkup, TextUniform } from 'deckle';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeFile } from '../support/pixels.ts';

const font = { size: 30 };
const icons = { '{G}': <Container width="1em" height="1em" />, "{it's}": <Container width="1em" height="1em" /> };
const draw = (text, props = {}) =>
  render(
    <TextMarkup font={font} icons={icons} {...props}>
      {text}
    </TextMarkup>,
  );
const printed = async (text, props) => (await draw(text, props)).tree.lines.join('\n');

describe('hyphenate', () => {
  /** With no room at all, a line ends wherever it may. */
  const syllables = async (text, props) =>
    (await draw(text, { hyphenate: true, width: 0.01, ...props })).tree.lines.join('');

  test.each([
    [undefined, 'hy-phen-ation'],
    ['en', 'as-so-ciate'],
    ['en-US', 'Ret-ri-bu-tion'],
    ['en-US', 'knowl-edge'],
    ['en_GB', 'know-ledge'],
    ['de', 'Ver-tei-di-gungs-stär-ke'],
    ['DE-at', 'Zu-cker'],
    ['de', 'Sta\u0308r-ke'],
    ['fr', "l'en-chan-te-ment"],
    ['es', 'des-truc-ción'],
    ['it', 'in-can-te-si-mo'],
    ['nl', 'ver-de-di-ging'],
    ['pl', 'prze-ciw-nik'],
    ['pt-BR', 'cri-a-tura'],
    ['ru', 'за-кли-на-ние'],
    ['ru', 'ца-ре-дво-рец'],
  ])('in %s gives %s', async (lang, word) => {
    expect(await syllables(word.replaceAll('-', ''), { lang })).toBe(word);
  });

  test('sees a word whole across styles, and before its case changes', async () => {
    expect(await syllables('Vert<b>eidi</b>gung', { lang: 'de' })).toBe('Ver-tei-di-gung');
    expect(await syllables('Straßenräuber', { lang: 'de', textTransform: 'uppercase' })).toBe('STRA-SSEN-RÄU-BER');
  });

  test.each([
    ['a word with a soft hyphen', 'hyphen&shy;ation', 'hyphen-ation'],
    ['an address', 'information@example.com', 'information@example.com'],
    ['a code', 'expansion2', 'expansion2'],
    ['noWrap', '<span allow_breaks="false">hyphenation</span>', 'hyphenation'],
    ['insert_hyphens', '<span insert_hyphens="false">hyphenation</span>', 'hyphenation'],
    ['a span that opts out', <Span hyphenate={false}>hyphenation</Span>, 'hyphenation'],
  ])('leaves %s alone', async (_, text, expected) => {
    expect(await syllables(text)).toBe(expected);
  });

  test.each([{}, { indent: 1 }])('with balance and %j, breaks a word only to save a line', async (props) => {
    const text = 'Sacrifice another legendary creature token';
    const lines = (width) => printed(text, { hyphenate: true, balance: true, width, ...props });
    expect(await lines(450)).toBe('Sacrifice another\nlegendary creature token');
    expect(await lines(290)).toBe('Sacrifice another leg-\nendary creature token');
  });

  describe.each([{}, { indent: 0.01 }])('with %j', (props) => {
    const lines = (text, width) => printed(text, { hyphenate: true, lang: 'de', width, ...props });

    test('takes the last word down whole, or else more than its last syllable', async () => {
      expect(await lines('in beiden Runden.\nin beiden Runden nur', 200)).toBe(
        'in beiden\nRunden.\nin beiden Run-\nden nur',
      );
      expect(await lines('die Verteidigungsstärke', 245)).toBe('die Verteidigungs-\nstärke');
      expect(await lines('Verteidigungsstärke', 245)).toBe('Verteidigungs-\nstärke');
    });

    test('ends at most two lines in a row in a hyphen', async () => {
      const text = 'Verringere gegnerische Kreaturen während beider folgenden Runden erheblich. '.repeat(3);
      const ladders = [];
      for (let width = 220; width < 400; width += 20) {
        const ends = (await lines(text, width)).split('\n').map((line) => line.at(-1));
        ladders.push(...(ends.join('').match(/-+/g) ?? []).map(({ length }) => length));
      }
      expect(Math.max(...ladders)).toBe(2);
    });
  });

  test('works in a list, beside a drop cap and in a contour', async () => {
    const props = { lang: 'de', hyphenate: true, width: 190 };
    expect(await printed('<ol type="a"><li>Verteidigung</li></ol>', { ...props, textTransform: 'uppercase' })).toBe(
      'a. VERTEI-\nDIGUNG',
    );
    expect(await printed('Verteidigungsstärke', { ...props, dropCap: 2 })).toBe('Verteidi-\ngungs-\nstärke');
    const { tree, warnings, notices } = await render(
      <Circle radius={90} font={font}>
        <TextUniform lang="de" hyphenate contour children="Verteidigungsstärke" />
      </Circle>,
    );
    expect([tree.children[0].lines.join('').replaceAll('-', ''), warnings, notices]).toEqual([
      'Verteidigungsstärke',
      [],
      [],
    ]);
  });

  test('changes no pixel of words that stay whole', async () => {
    const bytes = async (props) => (await draw('Difficult AVATAR office <b>wa</b>vering', props)).toBuffer('raw');
    expect((await bytes({ hyphenate: true })).equals(await bytes({}))).toBe(true);
  });

  test('warns once of a language without patterns, unless it has no use for them', async () => {
    const warningsIn = async (lang, text, props?) => (await draw(text, { hyphenate: true, lang, ...props })).warnings;
    expect(await warningsIn('cs', 'Obrana nepřítele')).toMatchObject([
      { code: 'hyphenation-missing', message: expect.stringMatching(/lang="cs".*"Obrana".*en, de, es, fr/) },
    ]);
    expect(await warningsIn('cs', 'Obrana', { allow: 'hyphenation-missing' })).toEqual([]);
    expect(await warningsIn('cs', 'Obrana', { arc: 200 })).toEqual([]);
    expect(await warningsIn('cs', '12')).toEqual([]);
    expect(await warningsIn('ar', 'مرحبا بالعالم')).toEqual([]);
  });
});

describe('smartQuotes', () => {
  test.each([
    ['en', `"It's 'odd'," she said.`, '“It’s ‘odd’,” she said.'],
    [undefined, `'Tis the '90s: rock 'n' roll, the players' turn`, '’Tis the ’90s: rock ’n’ roll, the players’ turn'],
    ['en', `Move 6" or 5'10", then say "go 2".`, `Move 6" or 5'10", then say “go 2”.`],
    ['en', `("Wait—") "...and" "" "'a'"`, '(“Wait—”) “...and” “” “‘a’”'],
    ['en', '"One.\n"Two."', '“One.\n“Two.”'],
    ['de', `"Er sagt 'ja', so geht's."`, '„Er sagt ‚ja‘, so geht’s.“'],
    ['de', `Hans' Hut ist 'was wert`, 'Hans’ Hut ist ’was wert'],
    ['de-CH', '"Grüezi"', '«Grüezi»'],
    ['fr', `"L'épée" et " l'écu "`, '«\u00A0L’épée\u00A0» et «\u00A0l’écu\u00A0»'],
    ['es', `"¿Un 'as'?"`, '«¿Un “as”?»'],
    ['it', `l'"eroe" un po' così`, 'l’«eroe» un po’ così'],
    ['pl', '"Tak"', '„Tak”'],
    ['ru', '"Карта "Меч""', '«Карта „Меч“»'],
    ['en', '"<b>Bold</b>" <i>"it"</i> <span color="red">Ann</span>\'s', '“Bold” “it” Ann’s'],
    ['en', `"{G}" {G}'s {it's}`, '“\uFFFC” \uFFFC’s \uFFFC'],
    ['en', '"a" <span lang="de">"b"</span>', '“a” „b“'],
  ])('in %s: %s', async (lang, text, expected) => {
    expect(await printed(text, { smartQuotes: true, lang })).toBe(expected);
  });
});

describe('textTransform', () => {
  test.each([
    ['uppercase', 'de', 'Straße {G} <b>groß</b>', 'STRASSE \uFFFC GROSS'],
    ['uppercase', 'tr', 'istanbul ılık', 'İSTANBUL ILIK'],
    ['uppercase', 'el', 'οδός', 'ΟΔΟΣ'],
    ['uppercase', 'not a tag', 'iris', 'IRIS'],
    ['lowercase', 'tr', 'ILIK', 'ılık'],
    ['lowercase', 'el', 'ΟΔΟ<b>Σ</b> ΟΣ<b>Ο</b>', 'οδος οσο'],
    ['capitalize', 'en', "don't re-roll 'the' 2nd f<b>ire</b> <i>orc</i> HP", "Don't Re-Roll 'The' 2nd Fire Orc HP"],
    ['capitalize', 'nl', 'ijzer', 'IJzer'],
    ['capitalize', 'el', 'ένα', 'Ένα'],
  ])('%s in %s: %s', async (textTransform, lang, text, expected) => {
    expect(await printed(text, { textTransform, lang })).toBe(expected);
  });

  test("is Pango's text_transform too", async () => {
    const text = 'a <span text_transform="none">b</span> <span text_transform="capitalize">cd</span>';
    const { tree, warnings } = await draw(text, { textTransform: 'uppercase' });
    expect([tree.lines, warnings]).toEqual([['A b Cd'], []]);
  });

  test('hides no leaked value', async () => {
    const { notices } = await draw(`Gain ${undefined}`, { textTransform: 'uppercase', hyphenate: true });
    expect(notices.map(({ code }) => code)).toEqual(['stray-markup']);
  });
});

test('all three are inherited, each on its own', async () => {
  const { tree } = await render(
    <Container lang="de" hyphenate smartQuotes font={font}>
      <Container textTransform="uppercase">
        <TextUniform width={180}>"Verteidigung"</TextUniform>
        <TextUniform smartQuotes={false}>"ja"</TextUniform>
      </Container>
    </Container>,
  );
  expect(tree.children[0].children.map(({ lines }) => lines)).toEqual([['„VERTEI-', 'DIGUNG“'], ['"JA"']]);
});

test.each([
  [{ hyphenate: 'auto' }, /hyphenate must be true or false/],
  [{ smartQuotes: 1 }, /smartQuotes must be true or false/],
  [{ textTransform: 'upercase' }, /textTransform must be one of .* Did you mean "uppercase"/],
])('%j is refused', async (props, message) => {
  await expect(draw('a', props)).rejects.toThrow(message);
});

test('with all three on, nothing is lost or reordered, and no line is wider than its box', async () => {
  const part = fc.constantFrom(
    ...`Verteidigung enchantement заклинание Straße " ' <b>x</b> ( , \n`.split(' '),
    ' ',
    ' ',
  );
  const prose = fc.array(fc.oneof(fc.lorem({ maxCount: 2 }), part), { minLength: 1, maxLength: 30 });
  const langs = fc.constantFrom('en', 'de', 'fr', 'es', 'it', 'pl', 'ru');
  const bare = (text) => text.replace(/<\/?b>|[\s-]/g, '').replace(/["'«»‘-„]/g, '"');
  const property = fc.asyncProperty(prose, langs, fc.integer({ min: 70, max: 500 }), async (parts, lang, width) => {
    const text = parts.join('');
    const props = { lang, width, hyphenate: true, smartQuotes: true, textTransform: 'uppercase' };
    const { tree, warnings } = await draw(text, props);
    expect(bare(tree.lines.join(''))).toBe(bare(text).toUpperCase());
    expect(warnings).toEqual([]);
    for (const line of tree.lines) expect(measureText(line, { font }).width).toBeLessThanOrEqual(width + 1);
  });
  await fc.assert(property, { seed: 5, numRuns: 100 });
});

test('hyphenated lines end at the same places at any dpi', async () => {
  const text = 'Verringere die Verteidigungsstärke aller gegnerischen Kreaturen beziehungsweise Belagerungsmaschinen';
  const LINE = 60;
  let hyphens = 0;
  const property = fc.asyncProperty(fc.integer({ min: 150, max: 420 }), fc.boolean(), async (width, balance) => {
    const drawing = await draw(text, { lang: 'de', hyphenate: true, width, balance, lineHeight: `${LINE}px` });
    const { lines } = drawing.tree;
    hyphens += lines.filter((line) => line.endsWith('-')).length;
    for (const dpi of [100, 300, 600]) {
      const { data, width: across } = await decodeFile(await drawing.toBuffer('png', { dpi }));
      const ends = lines.map(() => 0);
      for (let at = 0; at < data.length / 4; at++) {
        const line = Math.floor((Math.floor(at / across) * 300) / dpi / LINE);
        if (data[4 * at + 3] > 30) ends[line] = Math.max(ends[line], (((at % across) + 1) * 300) / dpi);
      }
      // Less than the narrowest letter, or the hyphen.
      for (const [index, line] of lines.entries())
        expect(Math.abs(ends[index] - measureText(line, { font }).width)).toBeLessThan(5);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 6 });
  expect(hyphens).toBeGreaterThan(6);
});
