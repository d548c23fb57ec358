import { describe, expect, test } from 'vitest';
import { inspect } from '../../src/formats/inspect';
import { read } from '../../src/formats/read';
import { CLARITY_HEADER, brief, every, file, lines, readOne } from './fixtures';

const START = '2024-03-04T08:00';
const trace = (level = 100) => ['time,glucose', ...every(5, START, 6, (time) => `${time},${level}`)];
const idsOf = (...rows: (string | string[])[]) => read([file('a.csv', ...rows)]).recordings.map(({ id }) => id);

describe('times as people type them', () => {
  test.each([
    ['time;glucose', '14MAR2024:20:05:00;100'],
    ['time;glucose', '20:05 14/03/2024;100'],
    ['date;time;glucose', '2024-03-14;1899-12-31 20:05:00;100'],
    ['date;time;glucose', '2024-03-14;2005;100'],
    ['date;time;glucose', '2024-03-14;20.05;100'],
    ['date;time;glucose', '2024-03-14;8.05pm;100'],
    ['date;time;half;glucose', '2024-03-14;8:05;PM;100'],
    ['year;month;day;hour;minute;glucose', '2024;3;14;20;5;100'],
  ])('%s with %s', (header, row) => {
    expect(readOne(lines(header, row))).toMatchObject({ first: '2024-03-14T20:05:00', warnings: [] });
  });

  test('elapsed minutes beside a date are no times of day', () => {
    const rows = [0, 30, 120].map((minute) => `2024-03-14,${minute},100`);
    expect(readOne(lines('date,time (min),glucose', rows)).readings).toEqual(['00:00 100', '00:30 100', '02:00 100']);
  });

  test('a word in place of the time of day is not midnight', () => {
    const found = readOne(lines('date,time,carbs', '2024-03-04,08:00,30', '2024-03-04,09:00,30', '2024-03-04,铲椒,40'));
    expect(found.skipped).toEqual({ 'no readable time': [4] });
  });

  test('a day number counts from the start', () => {
    const found = readOne(lines('day,time,glucose', '1,08:00,100', '3,08:00,101'), { start: '2024-03-04' });
    expect(found.span).toEqual({ first: '2024-03-05T08:00:00', last: '2024-03-07T08:00:00' });
  });

  test('a date holds until the next, unless the others are all written', () => {
    const once = readOne(lines('date,time,carbs', '2024-03-04,8am,30', ',12:30,40', '2024-03-05,7.15,50', ',19h,60'));
    expect(once).toMatchObject({ carbs: ['08:00 30', '12:30 40', '07:15 50', '19:00 60'], skipped: {} });
    const slip = readOne(lines('date,time,carbs', '2024-03-04,08:00,30', '2024-03-04,12:00,40', ',08:00,50'));
    expect(slip.skipped).toEqual({ 'no readable time': [4] });
  });

  test('dates that a spreadsheet swapped are corrected, and correct ones are unchanged', () => {
    const swapped = readOne(lines('time,glucose', '2024-12-03 23:55,100', '13/03/2024 00:00,101'));
    expect(swapped).toMatchObject({ first: '2024-03-12T23:55:00', warnings: [expect.stringContaining('swapped')] });
    const sound = readOne(lines('time,glucose', '2024-03-12 23:55,100', '13/03/2024 00:00,101'));
    expect(sound).toMatchObject({ first: '2024-03-12T23:55:00', warnings: [] });
  });
});

describe('columns as people name them', () => {
  test.each([
    ['time,glucose,carbs,Humalog', '100,30,2'],
    ['time,glucose,carbs,meal bolus,correction bolus', '100,30,1.5,0.5'],
    ['time,glucose,carbs,meal bolus,correction bolus,total bolus', '100,30,1.5,0.5,2'],
    ['time,glucose (mmol/L),glucose (mg/dL),carbs,bolus', '5.6,100,30,2'],
    ['time,sensor,Glucose level,carbs,bolus', '52,100,30,2'],
    ['time,Glycémie (g/L),carbs,bolus', '1.00,30,2'],
  ])('%s', (header, row) => {
    const found = readOne(lines(header, `${START},${row}`));
    expect(found).toMatchObject({ readings: ['08:00 100'], carbs: ['08:00 30'], boluses: ['08:00 2'] });
  });

  test('g/L with no unit is not taken for mmol/L', () => {
    expect(() => readOne(lines(trace(1.4)))).toThrow(/line 1: .*1\.4.*g\/L/);
  });

  test('events beside the readings are read from their type and amount', () => {
    const rows = ['08:00,100,meal,30', '08:05,101,bolus,2', '08:10,102,snack,', '08:15,103,walk,20'];
    const found = readOne(lines('time,glucose,event,amount', rows));
    expect(found).toMatchObject({ readings: { length: 4 }, carbs: ['08:00 30', '08:10 ?'], boluses: ['08:05 2'] });
  });

  test('meals listed beside the readings keep their own times', () => {
    const found = readOne(lines('reading time,glucose,,meal time,carbs', `${START},100,,2024-03-04T12:30,45`));
    expect(found).toMatchObject({ readings: ['08:00 100'], carbs: ['12:30 45'] });
  });

  test.each(['meal', 'event'])('a %s label on the readings after a meal is one meal', (name) => {
    const labels = ['', 'lunch', 'lunch', 'lunch', 'snack', '', 'snack'];
    const rows = every(5, START, labels.length, (time, index) => `${time},100,${labels[index]}`);
    expect(readOne(lines(`time,glucose,${name}`, rows)).carbs).toEqual(['08:05 ?', '08:20 ?', '08:30 ?']);
  });

  test('a rough amount is a meal of unknown size, and an error is none', () => {
    const found = readOne(lines('time,carbs', '08:00,~45', '12:00,40-50', '15:00,#DIV/0!', '19:00,60'));
    expect(found.carbs).toEqual(['08:00 ?', '12:00 ?', '19:00 60']);
    expect(Object.values(found.flagged)).toEqual([[2, 3]]);
  });

  test('the import log names the columns that were not read', () => {
    expect(readOne(lines('time,glucose,dose,empty', `${START},100,2,`)).notes).toEqual([
      'These columns were not read: "dose".',
    ]);
  });
});

describe('tables as programs save them', () => {
  test.each([
    ['the row names of R', ['time,glucose', `1,${START},100.5`]],
    ['each line in quotes', ['"time,glucose"', `"${START},""100,5"""`]],
  ])('%s', (_, rows) => {
    expect(readOne(lines(rows)).readings).toEqual(['08:00 100.5']);
  });

  test('notes of several lines keep the line numbers right all through a long file', () => {
    const rows = every(5, START, 1500, (time) => `${time}, 100 ,"é😀, ""a""\n${'long '.repeat(20)}"`);
    const found = readOne(lines('time,glucose,note', rows, '', '2024-03-10T08:00,x,'));
    expect(found).toMatchObject({ readings: { length: 1500 }, skipped: { 'a value that is not a number': [3003] } });
  });

  test('letters of several bytes move no later cell', () => {
    const found = readOne(lines('note,time,glucose', `é😀,${START},100`, ' , ,', 'ü,2024-03-04T08:05,101'));
    expect(found.readings).toEqual(['08:00 100', '08:05 101']);
  });
});

describe('people in one table', () => {
  const of = (id: string) => every(5, START, 6, (time) => `${id},${time},100`);

  test('a study id tells people apart only where it varies', () => {
    expect(idsOf('study_id,time,glucose', of('7'), of('8'))).toEqual(['7', '8']);
    expect(idsOf('study_id,time,glucose', of('TRIAL'))).toEqual(['a']);
  });

  test('an id holds until the next, unless people take turns', () => {
    const once = ['p', 'q', 'r'].flatMap((id) => [of(id)[0], ...of('').slice(1)]);
    const { subjects } = inspect(read([file('a.csv', 'id,time,glucose', once)]));
    expect(subjects.map(({ id, readings }) => `${id} ${readings}`)).toEqual(['p 6', 'q 6', 'r 6']);
    const turns = of('p').flatMap((row, index) => [row, of(index === 3 ? '' : 'q')[index]]);
    expect(read([file('a.csv', 'id,time,glucose', turns)]).warnings).toEqual([expect.stringContaining('no id')]);
  });

  test('exports stacked under an added id are several people', () => {
    const rows = (id: string) => every(5, START, 6, (time, index) => `${id},${index},${time},EGV,,,,G6,100,,,,,,T`);
    expect(idsOf(`subject,${CLARITY_HEADER}`, rows('p'), rows('q'))).toEqual(['p', 'q']);
  });
});

describe('a study folder', () => {
  const inFolder = (name: string, rows: string[]) => ({ ...file(`study/${name}`, rows), optional: true });

  test.each([
    ['README.txt', ['The columns are time, glucose, carbs.', 'Collected 2024-03-04 08:00, 12 people.']],
    ['labs.csv', ['subject,date,fasting glucose', 'p,2024-03-01,95', 'q,2024-03-02,101']],
    ['budget.csv', ['Date,Amount', '03/04/2024,120', '03/05/2024,80']],
    ['heart_rate.csv', ['timestamp,value', ...trace(70).slice(1)]],
    ['watch.csv', ['timestamp,value', ...every(5, START, 6, (time, index) => `${time},${index % 2 ? 90 : 0}`)]],
  ])('skips %s', (name, rows) => {
    const { recordings, warnings } = read([inFolder('p.csv', trace()), inFolder(name, rows)]);
    expect(recordings.map(({ id }) => id)).toEqual(['p']);
    expect(warnings).toEqual([expect.stringContaining(`Skipped study/${name}`)]);
  });

  test("gives each diary to the trace whose name ends in the diary's", () => {
    const { recordings } = read(
      [1, 11].flatMap((number) => [
        inFolder(`Dexcom_${number}.csv`, trace()),
        inFolder(`Food_Log_${number}.csv`, ['time,carbs', `${START},${20 + number}`]),
      ]),
    );
    expect(recordings.map((recording) => brief(recording).carbs)).toEqual([['08:00 21'], ['08:00 31']]);
  });
});

describe('vendors', () => {
  test('the Libre desktop export takes no mark for insulin, and no servings for grams', () => {
    const header =
      'ID;Hora;Tipo de registro;Histórico de glucosa (mg/dL);Glucosa leída (mg/dL);Insulina de acción rápida sin valor numérico;Insulina de acción rápida (unidades);Alimentos sin valor numérico;Carbohidratos (raciones);Insulina lenta sin valor numérico;Insulina lenta (unidades);Notas;Tira (mg/dL);Cetonas (mmol/L)';
    const rows = ['1;2016/11/15 08:00;4;;;1', '2;2016/11/15 08:05;4;;;;6', '3;2016/11/15 08:10;5;;;;;;4'];
    const found = readOne(lines(header, rows), { gramsPerExchange: '10' });
    expect(found).toMatchObject({ boluses: ['08:05 6'], carbs: ['08:10 40'] });
  });

  test("a bolus inside Tidepool's calculator record counts where it has no record of its own", () => {
    const record = { type: 'wizard', time: `${START}:00Z`, carbInput: 30, bolus: { normal: 2, extended: 1 } };
    expect(readOne(JSON.stringify([record]))).toMatchObject({ carbs: ['08:00 30'], boluses: ['08:00 3'] });
  });
});
