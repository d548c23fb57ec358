/** Words in the headers and sheet names of translated exports. Each is part of a regular expression for keys, so it has no accents or spaces. */
export const VENDOR_WORDS = {
  date: { en: 'date', de: 'datum', es: 'fecha', it: 'data', da: 'dato', fi: 'paivamaara' },
  time: {
    en: 'time',
    de: 'uhrzeit zeit',
    fr: 'heure',
    es: 'hora',
    it: 'ora',
    nl: 'tijd',
    sv: 'tid',
    cs: 'cas',
    pl: 'czas godzina',
    fi: 'aika',
  },
  event: {
    en: 'event',
    de: 'ereignis',
    fr: 'evenement',
    es: 'evento',
    nl: 'gebeurtenis',
    sv: 'handelse',
    da: 'hændelse',
    no: 'hendelse',
    cs: 'udalost',
    pl: 'zdarzenie',
    fi: 'tapahtuma',
  },
  value: {
    en: 'value',
    de: 'wert',
    fr: 'valeur',
    es: 'valor',
    it: 'valore',
    nl: 'waarde',
    sv: 'varde',
    da: 'værdi',
    no: 'verdi',
    cs: 'hodnota',
    pl: 'wartosc',
    fi: 'arvo',
  },
  unit: {
    en: 'units?',
    de: 'einheit',
    fr: 'unite',
    es: 'unidad',
    it: 'unita',
    nl: 'eenheid',
    sv: 'enhet',
    da: 'enhed',
    cs: 'jednotka',
    pl: 'jednostka',
    fi: 'yksikko',
  },
  name: {
    en: 'name',
    fr: '^nom',
    it: 'nome',
    nl: 'naam',
    sv: 'namn',
    da: 'navn',
    cs: 'jmeno',
    pl: 'nazw imie',
    fi: 'nimi',
  },
  sensor: { en: 'cgm sensor', fr: 'mcg mgc sgc capteur', sv: 'kontinuerlig' },
  alarms: { en: 'alarm alert', de: 'warnung', it: 'allarm', sv: 'larm', fi: 'halyty' },
  settings: {
    en: 'settings?',
    de: 'einstellung',
    fr: 'reglage parametres',
    es: 'ajustes configuraci',
    it: 'impostazion',
    nl: 'instelling',
    sv: 'installning',
    da: 'indstilling',
    no: 'innstilling',
    cs: 'nastaveni',
    pl: 'ustawieni',
    fi: 'asetuks',
  },
} as const;

type Meaning = keyof typeof VENDOR_WORDS;

/** Matches a key that contains a word with this meaning, in any language. */
export function containing(meaning: Meaning): RegExp {
  return new RegExp(Object.values(VENDOR_WORDS[meaning]).join(' ').replaceAll(' ', '|'));
}

/** Matches a key that is such a word and nothing else. */
export function exactly(meaning: Meaning): RegExp {
  return new RegExp(`^(${containing(meaning).source})$`);
}
