import { describe, expect, it } from 'vitest';
import { defineDetector, detect, responses, toMarkdown, toView } from '../../src/index';
import { unpack } from '../../src/views/format/packed';
import { parseView, type Block, type View } from '../../src/views/format/view';
import { viewsWithoutDiary } from '../../src/views/responses/without-diary';
import { bumps, daily, datasetOf, type Trace } from '../detectors/traces';

const DAYS = 3;
const MEALS = daily(DAYS, [8, 13, 19]);
const HEIGHTS = [30, 60, 120];
/** Every meal of a day rises by that day's height. */
const glucose = HEIGHTS.flatMap((height) => bumps(1, MEALS, height));
const DIARY = { glucose, carbs: MEALS.map((time, index) => ({ time, grams: 20 + index, food: `Dish ${index}` })) };
const given = defineDetector({ id: 'given', name: 'Given', find: () => MEALS.map((mealTime) => ({ mealTime })) });

const saved = (view: View) => parseView(JSON.parse(JSON.stringify(view)));
const viewOf = (trace: Trace, options = {}) => saved(toView(responses(datasetOf(trace)), options));
const blocksOf = <Type extends Block['type']>({ blocks }: View, type: Type) =>
  blocks.filter((block): block is Extract<Block, { type: Type }> => block.type === type);
const mealsTableOf = (view: View) => blocksOf(view, 'table').find(({ caption }) => caption === 'Each meal')!;

describe('the view of responses', () => {
  const view = viewOf(DIARY);

  it('aligns the curves of each time of day, with their median and quartiles', () => {
    const [{ charts }] = blocksOf(view, 'charts');
    expect(charts.map(({ title }) => title.replace(/,.*:/, '').replace('\u00a0', ' '))).toEqual([
      'Breakfast 3 meals',
      'Lunch 3 meals',
      'Dinner 3 meals',
    ]);
    const [median] = charts[0].series;
    if (median.type !== 'line') throw new Error('The median must be a line.');
    const peak = median.x.indexOf(60);
    expect([median.spread!.low, median.y, median.spread!.high].map((line) => line[peak])).toEqual([45, 60, 90]);
    expect(median.members!.map((curve) => curve[peak])).toEqual(HEIGHTS);
  });

  it('lists each meal with its food, and the time to which its row zooms', () => {
    const { rows, rowTimes } = mealsTableOf(view);
    expect(rows[3].slice(0, 6)).toEqual(['1970-01-02 08:00', 'Dish 3', '23', '100', '60', '60']);
    expect(rowTimes).toEqual(MEALS.map((time) => 60 * time));
  });

  it('sets the rise against the grams, only where they are logged', () => {
    expect(blocksOf(view, 'charts')[1].charts[0].series[0]).toMatchObject({ x: [20, 23, 26], y: HEIGHTS });
    expect(blocksOf(viewOf({ glucose, carbs: MEALS.map((time) => ({ time })) }), 'charts')).toHaveLength(1);
  });

  it('has a row of glucose for each day, with its meals, its window and its fast', () => {
    const [night, , day] = blocksOf(view, 'days')[0].days;
    expect(day).toMatchObject({ label: '1970-01-02', window: [8, 19], fastHours: 13 });
    expect(day.meals.map(({ hour }) => hour)).toEqual([8, 13, 19]);
    // A part is 15 min, from 04:00 on.
    expect([0, 20].map((part) => unpack(day.glucose)[part])).toEqual([100, 160]);
    expect(unpack(night.glucose)[0]).toBeNaN();
  });

  it('converts everything to mmol/L', () => {
    const converted = viewOf(DIARY, { unit: 'mmol/L' });
    expect(JSON.stringify(converted)).not.toContain('mg/dL');
    expect(converted.findings).toMatch(/peak rise was 3\.3\smmol\/L/);
    expect(blocksOf(converted, 'charts')[1].charts[0].series[0]).toMatchObject({ y: { 1: expect.closeTo(3.33) } });
  });

  it('warns that detected meals overstate the response, and says no such thing of logged ones', () => {
    expect(toMarkdown(toView(responses(datasetOf(DIARY), { detector: given })))).toMatch(
      /from the glucose by given\. .* overstate the typical/,
    );
    expect(toMarkdown(view)).not.toContain('overstate');
  });

  it('counts the meals from before the readings, but does not fill the table with them', () => {
    const early = viewOf({ glucose, carbs: [{ time: -5000 }, { time: -4000 }, ...DIARY.carbs] });
    expect(early.findings).toContain('measured for 9 of 11 logged meals');
    expect(mealsTableOf(early).rows).toHaveLength(9);
    expect(toMarkdown(early)).toMatch(/no reading in the 30\smin before 2 meals/);
  });

  it('suggests detection where a file has only a stray carb entry', () => {
    const advice = /a meal on 1 of the 4 days with readings. To find the meals from the glucose/;
    expect(toMarkdown(viewOf({ glucose, carbs: DIARY.carbs.slice(0, 1) }))).toMatch(advice);
    expect(toMarkdown(view)).not.toContain('To find the meals');
  });

  it('keeps a long food whole in the table, and short on the plots', () => {
    const food = 'Rice, '.repeat(40);
    const long = viewOf({ glucose, carbs: [{ time: 480, grams: 50, food }] });
    expect(mealsTableOf(long).rows[0][1]).toBe(food);
    expect(JSON.stringify(long).match(/(Rice, ){9}Rice,…/g)).toHaveLength(3);
  });

  it('of several people has a row for each, and one of them on request', () => {
    const result = responses(datasetOf({ ...DIARY, id: 'a' }, { ...DIARY, id: 'b', glucose: bumps(DAYS, MEALS) }));
    expect(toMarkdown(saved(toView(result)))).toMatch(/\| a \| logged \| 9 \| 60 \|[^]*\| b \| logged \| 9 \| 90 \|/);
    expect(toView(result, { person: 'b' }).findings).toMatch(/peak rise was 90\smg/);
  });

  it('of someone with no diary, when logged meals are asked for, says how to detect them', () => {
    const result = responses(datasetOf({ ...DIARY, id: 'a' }, { id: 'b', glucose }), { meals: 'logged' });
    expect(toView(result, { person: 'b' }).findings).toMatch(/^b logged no meals\. To find the meals.* to detected/);
    expect(() => toView(result, { person: 'c' })).toThrow('Unknown person');
  });

  it('dates a meal after midnight by its own day, in the row of the day before', () => {
    const [, { label, meals }] = blocksOf(viewOf({ glucose, carbs: [{ time: 1500 }] }), 'days')[0].days;
    expect([label, meals]).toMatchObject([
      '1970-01-01',
      [{ hour: 25, detail: expect.stringMatching(/^1970-01-02 01:00/) }],
    ]);
  });

  it('of a year adds under 1 MB to a notebook', () => {
    const year = {
      glucose: Array.from({ length: 365 * 288 }, (_, step) => glucose[step % glucose.length] + ((step * step) % 7)),
      carbs: daily(365, [8, 13, 19]).map((time) => ({ time, grams: 50, food: 'Rice and beans' })),
    };
    expect(JSON.stringify(viewOf(year)).length).toBeLessThan(1e6);
  });
});

describe('Detect Meals', () => {
  it('has the time in ranges and the responses of those with no diary', () => {
    const found = detect(datasetOf({ id: 'a', glucose }, { ...DIARY, id: 'b' }), given);
    const [summary] = viewsWithoutDiary(found, {}).map(saved);
    const above = (100 * glucose.filter((value) => value > 180).length) / glucose.length;
    expect(blocksOf(summary, 'ranges')[0].ranges.map(({ percent }) => percent)).toEqual([0, 0, 100 - above, above, 0]);
    expect(toMarkdown(summary)).toMatch(/peak rise was 60\smg\/dL[^]*9 detected meals[^]*overstate/);
    expect(viewsWithoutDiary(found, { person: 'b' })).toEqual([]);
  });

  it('has them too where the diary is too thin to score, for the detected meals', () => {
    const [summary] = viewsWithoutDiary(detect(datasetOf({ glucose, carbs: DIARY.carbs.slice(0, 2) }), given), {});
    expect(summary.findings).toContain('9 detected meals');
    expect(viewsWithoutDiary(detect(datasetOf({ glucose, carbs: DIARY.carbs.slice(0, 3) }), given), {})).toEqual([]);
  });

  it.each([[[120]], [[120, ...Array(500).fill(NaN), 130]]])('has them for a trace with no meal (%#)', (few) => {
    const [summary] = viewsWithoutDiary(detect(datasetOf({ glucose: few }), 'grid'), {}).map(saved);
    expect(toMarkdown(summary)).toMatch(/GRID detected no meal[^]*In range.*100/);
  });

  it('names the food of a logged meal', () => {
    const [{ meals }] = blocksOf(saved(toView(detect(datasetOf(DIARY), given))), 'trace')[0].traces;
    expect(meals.map(({ detail }) => detail)).toEqual(DIARY.carbs.map(({ food }) => food));
  });

  it('gives a detection its span up to the peak, unless glucose did not rise', () => {
    const find = () => [{ mealTime: 120 }, { mealTime: 480 }];
    const found = detect(datasetOf({ glucose }), defineDetector({ id: 'two', name: 'Two', find }));
    const [{ detections }] = blocksOf(saved(toView(found)), 'trace')[0].traces;
    expect(detections.map(({ span }) => span)).toEqual([undefined, [480 * 60, 540 * 60]]);
  });
});
