// What a PDF/X says of itself. Info and XMP must agree.
import { invalid, readOptions } from '@deckle/core';
import type { PressSettings } from './settings.ts';

type Standard = PressSettings['standard'];

export const STANDARDS = {
  x1a: { pdf: '1.4', name: 'PDF/X-1a:2003' },
  x4: { pdf: '1.6', name: 'PDF/X-4' },
};

/** PDF/X needs a date, and the same cards must give the same bytes. So it is 2000 unless SOURCE_DATE_EPOCH says otherwise. */
export function fileDate(): string {
  const given = process.env.SOURCE_DATE_EPOCH?.trim() || '946684800';
  return readOptions(() => {
    if (!/^\d{1,11}$/.test(given)) throw invalid('SOURCE_DATE_EPOCH', given, 'a whole number of seconds since 1970');
    return new Date(Number(given) * 1000).toISOString().replace('.000', '');
  });
}

export const pdfText = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? `(${text.replace(/[()\\]/g, '\\$&')})`
    : `<feff${Buffer.from(text, 'utf16le').swap16().toString('hex')}>`;

export const pdfName = (name: string): string =>
  `/${Buffer.from(name)
    .toString('latin1')
    .replace(/[^\w-]/g, (byte) => `#${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)}`;

export function infoOf(title: string, standard: Standard, date: string): string {
  const day = `(D:${date.replace(/[-:T]/g, '')})`;
  const version = `/GTS_PDFXVersion (${STANDARDS[standard].name})`;
  return `<< /Title ${pdfText(title)} /Creator (Deckle) /Producer (Deckle) /CreationDate ${day} /ModDate ${day} /Trapped /False ${version} >>`;
}

/** `id` is 32 hex digits. */
export function xmpOf(title: string, standard: Standard, date: string, id: string): Buffer {
  const uuid = `uuid:${id.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}`;
  const escaped = title.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const fields = {
    'dc:format': 'application/pdf',
    'dc:title': `<rdf:Alt><rdf:li xml:lang="x-default">${escaped}</rdf:li></rdf:Alt>`,
    'pdf:Producer': 'Deckle',
    'pdf:Trapped': 'False',
    'pdfxid:GTS_PDFXVersion': STANDARDS[standard].name,
    'xmp:CreatorTool': 'Deckle',
    'xmp:CreateDate': date,
    'xmp:ModifyDate': date,
    'xmp:MetadataDate': date,
    'xmpMM:DocumentID': uuid,
    'xmpMM:InstanceID': uuid,
    'xmpMM:VersionID': '1',
    'xmpMM:RenditionClass': 'default',
  };
  return Buffer.from(`<?xpacket begin="\uFEFF" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/"
 xmlns:pdfxid="http://www.npes.org/pdfx/ns/id/" xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:xmpMM="http://ns.adobe.com/xap/1.0/mm/">
${Object.entries(fields)
  .map(([name, value]) => `<${name}>${value}</${name}>`)
  .join('\n')}
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>`);
}
