import { MINUTES_PER_HOUR } from '../../recording/time';
import { MG_PER_DL } from '../../recording/units';
import { defineDetector } from '../define';
import { NoInputFilter } from './filter';
import { Hypotheses } from './hypotheses';
import { stepModel } from './models';
import { PAPER, PARAMETERS } from './parameters';

const MG_PER_MMOL = MG_PER_DL['mmol/L'];

/** Staal 2019, after Chan, Hu and Plant: which recent meal, of what size, best explains a Kalman filter's errors? */
export const chp = defineDetector({
  id: 'chp',
  name: 'CHP',
  citation: 'Staal et al., Meal estimation from CGM data using Kalman filtering and hypothesis testing, 2019.',
  parameters: PARAMETERS,
  presets: { paper: PAPER },
  signals: {
    likelihood: { label: 'Log-likelihood ratio ΔL', threshold: 'likelihoodThreshold' },
    grams: { label: 'Size of the most likely meal', unit: 'g', threshold: 'smallestMeal' },
    totalGrams: { label: 'Cumulative meal size', unit: 'g', row: 'grams', secondary: true },
    residual: { label: 'Residual', unit: 'mg/dL', secondary: true },
  },
  stepMinutes: ({ step }) => step,
  readsCarbs: ({ announcedMeals }) => announcedMeals,
  warn: ({ boluses, basal }, { insulin }) =>
    insulin !== 'ignored' && boluses.times.length + basal.times.length === 0
      ? `No insulin is recorded, so the value "${insulin}" of the parameter \`insulin\` has no effect.`
      : undefined,

  start(settings, { stepMinutes }) {
    const model = stepModel(settings, stepMinutes);
    const noise = { process: settings.processNoise * stepMinutes, measurement: settings.measurementNoise };
    const hypotheses = new Hypotheses(model, Math.max(1, Math.round(settings.window / stepMinutes)));
    let filter: NoInputFilter;
    let lastAlarm = -Infinity;
    let totalGrams = 0;

    return ({ time, glucose, held, restarted, bolus, basal, carbs }, signals) => {
      if (restarted) {
        filter = new NoInputFilter(model, noise, glucose / MG_PER_MMOL);
        hypotheses.clear();
        signals.likelihood = signals.grams = signals.totalGrams = signals.residual = 0;
        return false;
      }
      const units = bolus + ((basal || 0) * stepMinutes) / MINUTES_PER_HOUR;
      const insulinVariance = settings.insulin === 'noise' ? units ** 2 * settings.insulinNoise : 0;
      filter.predict(carbs, settings.insulin === 'input' ? units : 0, insulinVariance);
      hypotheses.predict(time - stepMinutes);
      // A missing sample has a gain of zero, and is evidence of nothing.
      if (held) return false;

      filter.correct(glucose / MG_PER_MMOL);
      const { likelihood, grams, start, effect, information } = hypotheses.update(filter);
      const isPaused = time - lastAlarm < settings.pause;
      const isFound =
        likelihood > settings.likelihoodThreshold &&
        grams > settings.smallestMeal &&
        !(isPaused && settings.afterDetection === 'wait');
      if (!isPaused) totalGrams = 0;
      if (isFound) {
        filter.addMeal(effect, grams, 1 / information);
        // The residuals so far are now explained, and must not count for a second meal.
        hypotheses.clear();
        totalGrams += grams;
      }
      signals.likelihood = Math.max(0, likelihood);
      signals.grams = likelihood > 0 ? grams : 0;
      signals.totalGrams = totalGrams;
      signals.residual = filter.residual * MG_PER_MMOL;

      if (!isFound || isPaused) return false;
      lastAlarm = time;
      return { mealTime: start, carbs: grams };
    };
  },
});
