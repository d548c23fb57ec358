/** Words in the names of files, folders and sheets, by language. Each is a regular expression, without accents. */

/** They say what a table holds, and not whose it is. */
export const CONTENT_WORDS = {
  en: [
    'cgm glucose bg sgv egvs? sensor readings? levels? entries blood sugar smbg finger sticks? meter calibrations?',
    'meals? foods? carbs? carboh[iy]drates? cho nutrition diet dietary intake myfitnesspal cronometer',
    'bolus boluses basal insulin doses? injections? pens? smartpen novopen inpen pump hourly delivery rates? infusion',
    'treatments? profiles? diary diaries times logs? events? annotations? notes manual data export and',
    'heart steps activity exercise sleep settings alarms',
  ],
  de: ['glukose blutzucker werte mahlzeit(en)? essen kohlenhydrate ernahrung tagebuch daten pumpe und'],
  fr: ['glycemies? capteur repas glucides insuline journal donnees pompe'],
  es: ['glucosa glucemias? comidas? carbohidratos insulina bolos? diario datos bomba'],
  it: ['glucosio glicemia sensore past[oi] carboidrati boli basale dati'],
  pt: ['glicose refeic(ao|oes) carboidratos dados'],
  nl: ['maaltijd(en)? koolhydraten dagboek gegevens'],
  sv: ['glukos blodsocker maltid(er)? kolhydrater dagbok'],
  da: ['blodsukker kulhydrater dagbog'],
  pl: ['glukoza glikemia posiłki weglowodany dane'],
  zh: ['血糖 饮食 胰岛素 数据'],
};

/** What a spreadsheet program calls a new sheet, before its number. */
export const DEFAULT_SHEET_WORDS = {
  en: ['sheet'],
  de: ['tabelle'],
  fr: ['feuil(le)?'],
  es: ['hoja'],
  it: ['foglio'],
  pt: ['planilha folha'],
  nl: ['blad'],
  da: ['ark'],
  pl: ['arkusz'],
  ru: ['лист'],
  zh: ['工作表'],
};

/** With a number, they name a stretch of one person's data. */
export const PERIOD_WORDS = {
  en: ['day week month visit'],
  de: ['tag woche monat teil'],
  fr: ['jour semaine mois'],
  es: ['dia semana mes'],
  it: ['giorno settimana mese'],
  nl: ['dag maand'],
  sv: ['vecka manad'],
};

/** They name a stage in the processing of one person's data. */
export const STAGE_WORDS = {
  en: ['raw original clean(ed)? processed filtered corrected edited final'],
  de: ['roh(daten)? bereinigt'],
  fr: ['brut(es)? nettoye(es)?'],
  es: ['brutos? limpios?'],
};

export const MONTH_WORDS = {
  en: ['january february march april may june july august september october november december'],
  de: ['januar februar marz mai juni juli oktober dezember'],
};

/** One group of a regular expression, which matches a word of any language. */
export function anyOf(words: Readonly<Record<string, readonly string[]>>): string {
  return `(?:${Object.values(words).flat().join(' ').replaceAll(' ', '|')})`;
}
