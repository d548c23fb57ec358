import type { OnlineDetector, Stepper } from '../detectors/detector';
import type { Settings } from '../detectors/parameters';
import { UsageError } from '../errors';
import { DEFAULT_STEP_MINUTES, isLongGap } from '../recording/grid';
import type { Time } from '../recording/time';
import type { Moment } from './course';

export interface ChosenDetector {
  readonly detector: OnlineDetector;
  readonly settings: Settings;
}

/** Something that the pump did or the patient entered. */
export interface Entry {
  readonly time: Time;
  readonly bolus?: number;
  readonly basal?: number;
  readonly carbs?: number;
  readonly calibration?: Time;
}

/** Runs a detector inside a simulation, on the samples that it would get from the recording of that simulation. */
export class LiveDetector {
  private readonly id: string;
  private readonly stepper: Stepper;
  private readonly stepMinutes: number;
  private readonly readsCarbs: boolean;
  private readonly signals: Record<string, number>;
  /** Glucose since the last restart. */
  private history: number[] = [];
  private tick = -Infinity;
  private lastReading = NaN;
  private readonly unseen: Entry[] = [];
  private basal = NaN;
  private lastCalibration = -Infinity;
  /** When the alarms that have been raised are due. */
  private due: Time[] = [];

  constructor({ detector, settings }: ChosenDetector) {
    this.stepMinutes = detector.stepMinutes?.(settings) ?? DEFAULT_STEP_MINUTES;
    this.stepper = detector.start(settings, { stepMinutes: this.stepMinutes });
    this.id = detector.id;
    if (typeof this.stepper !== 'function')
      throw new UsageError(`Detector "${this.id}": start must return a function.`);
    this.signals = Object.fromEntries(Object.keys(detector.signals).map((name) => [name, NaN]));
    this.readsCarbs = detector.readsCarbs?.(settings) ?? false;
  }

  /** The next sample at or after the entry's time will show it. */
  note(entry: Entry): void {
    this.unseen.push(entry);
  }

  /** Whether an alarm rises now. None does without a reading. */
  alarms({ time, glucose, held, lastCalibration }: Moment): boolean {
    this.note({ time, calibration: lastCalibration });
    if (held) return false;
    const steps = Math.round((time - this.tick) / this.stepMinutes);
    if (isLongGap(steps, this.stepMinutes)) {
      this.history = [];
      this.catchUp(time - this.stepMinutes);
    } else {
      for (let step = 1; step < steps; step++) this.feed(this.tick + step * this.stepMinutes, this.lastReading, true);
    }
    if (steps >= 1) {
      this.feed(time, glucose, false);
      this.tick = time;
    }
    this.lastReading = glucose;

    if (!this.due.some((due) => due <= time)) return false;
    this.due = this.due.filter((due) => due > time);
    return true;
  }

  private feed(time: Time, glucose: number, held: boolean): void {
    const { bolus, carbs } = this.catchUp(time);
    const { basal, lastCalibration, before } = this;
    const restarted = this.history.push(glucose) === 1;
    const sample = { time, glucose, held, restarted, lastCalibration, bolus, basal, carbs, before };
    const alarm = this.stepper(sample, this.signals);
    if (alarm instanceof Promise) throw new UsageError(`Detector "${this.id}": its stepper must not be async.`);
    if (alarm) this.due.push((alarm === true ? undefined : alarm.time) ?? time);
  }

  private readonly before = (minutes: number): number =>
    this.history[this.history.length - 1 - Math.round(minutes / this.stepMinutes)] ?? NaN;

  /** Takes in the entries up to `time`, and sums their insulin and carbs. */
  private catchUp(time: Time): { bolus: number; carbs: number } {
    let bolus = 0;
    let carbs = 0;
    while (this.unseen.length > 0 && this.unseen[0].time <= time) {
      const entry = this.unseen[0];
      this.unseen.shift();
      bolus += entry.bolus ?? 0;
      if (this.readsCarbs) carbs += entry.carbs ?? 0;
      this.basal = entry.basal ?? this.basal;
      this.lastCalibration = entry.calibration ?? this.lastCalibration;
    }
    return { bolus, carbs };
  }
}
