const words = (list: string) => new RegExp(`^(?:card)?(?:${list.replaceAll(' ', '|')})$`);

/** Each is matched against `plain` of a header. */
const HEADERS = {
  title: words(
    'name title titel nom titre nombre titulo nome titolo naam nazwa nazev название имя 名前 名称 이름 card karte carte carta',
  ),
  id: words('id no nr num code uid ref key index slug #'),
  copies:
    /^(?:(?:n|no|num|number|card|print)(?:of)?)?(?:copies|qty|quantity)$|^(?:copy|card)count$|^(?:exemplare|exemplaires|kopien|copias|copie)$/,
  count: words('count anzahl quantite cantidad quantita quantidade aantal количество 枚数 数量'),
  cost: words('cost manacost mana price energy kosten preis cout prix coste costo custo цена стоимость コスト 费用'),
  type: words(
    'type kind category class suit faction element school typ tipo categorie kategorie categoria тип タイプ 类型',
  ),
  suit: words('suit'),
  subtype: words('subtypes? rarity tribe race traits? tags'),
  color: words('colou?r farbe couleur colore cor цвет'),
  art: words('(?:art|artwork|image|img|picture|pic|illustration|photo|icon|bild|imagen)(?:file|path|url|name)?'),
  rules: words(
    'rules?(?:text)? text body effects?(?:text)? abilit(?:y|ies)(?:text)? description desc prompt question regeln? regeltext effekt beschreibung texte effet regles? texto efecto reglas descripcion testo effetto текст описание эффект 効果 效果',
  ),
  flavor: words('flavou?r(?:text)? quote lore fluff snark story zitat ambiance citation'),
  stat: words(
    'attack atk defen[cs]e def hp health life power strength toughness damage level points vp value speed range',
  ),
  private: words(
    '(?:design(?:er)?|dev|playtest|internal|art)?(?:notes?|comments?) todo status notiz(?:en)? kommentar (?:art|image)(?:brief|prompt|description) back',
  ),
};

export const plain = (header: string): string =>
  header
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]/gu, '');

export type HeaderRole = keyof typeof HEADERS;

/** Whether designers, in any of several languages, head a column of this role so. */
export const isHeaderOf = (role: HeaderRole, header: string): boolean => HEADERS[role].test(plain(header));
