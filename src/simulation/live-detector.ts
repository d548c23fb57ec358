import type { OnlineDetector } from '../detectors/detector';
import type { Settings } from '../detectors/parameters';
import { startStepper, type RunningStepper } from '../detectors/start-stepper';
import { DEFAULT_STEP_MINUTES, isLongGap } from '../recording/grid';
import type { Time } from '../recording/time';
import type { TherapyInput } from './trajectory';

export interface ConfiguredDetector {
  readonly detector: OnlineDetector;
  readonly settings: Settings;
}

/** Something that the pump did or the patient entered. */
export interface TherapyEvent {
  readonly time: Time;
  readonly bolus?: number;
  readonly basal?: number;
  readonly carbs?: number;
  readonly calibration?: Time;
}

/** Runs a detector inside a simulation, on the samples that it would get from the recording of that simulation. */
export class LiveDetector {
  private readonly stepper: RunningStepper;
  private readonly stepMinutes: number;
  private readonly readsCarbs: boolean;
  /** Glucose since the last restart. */
  private history: number[] = [];
  private lastSampleTime = -Infinity;
  private lastReading = NaN;
  private readonly pendingEvents: TherapyEvent[] = [];
  private basal = NaN;
  private lastCalibration = -Infinity;
  /** When the alarms that have been raised are due. */
  private due: Time[] = [];

  constructor({ detector, settings }: ConfiguredDetector) {
    this.stepMinutes = detector.stepMinutes?.(settings) ?? DEFAULT_STEP_MINUTES;
    this.stepper = startStepper(detector, settings, this.stepMinutes);
    this.readsCarbs = detector.readsCarbs?.(settings) ?? false;
  }

  /** The next sample at or after the event's time will show it. */
  record(event: TherapyEvent): void {
    this.pendingEvents.push(event);
  }

  /** Whether an alarm is raised now. None is raised without a reading. */
  alarms({ time, glucose, held, lastCalibration }: TherapyInput): boolean {
    this.record({ time, calibration: lastCalibration });
    if (held) return false;
    const steps = Math.round((time - this.lastSampleTime) / this.stepMinutes);
    if (isLongGap(steps, this.stepMinutes)) {
      this.history = [];
      this.consumeEvents(time - this.stepMinutes);
    } else {
      for (let step = 1; step < steps; step++) {
        this.feed(this.lastSampleTime + step * this.stepMinutes, this.lastReading, true);
      }
    }
    if (steps >= 1) {
      this.feed(time, glucose, false);
      this.lastSampleTime = time;
    }
    this.lastReading = glucose;

    if (!this.due.some((due) => due <= time)) return false;
    this.due = this.due.filter((due) => due > time);
    return true;
  }

  private feed(time: Time, glucose: number, held: boolean): void {
    const { bolus, carbs } = this.consumeEvents(time);
    const { basal, lastCalibration, before } = this;
    const restarted = this.history.push(glucose) === 1;
    const sample = { time, glucose, held, restarted, lastCalibration, bolus, basal, carbs, before };
    const alarm = this.stepper.step(sample);
    if (alarm) this.due.push(alarm.time ?? time);
  }

  private readonly before = (minutes: number): number =>
    this.history[this.history.length - 1 - Math.round(minutes / this.stepMinutes)] ?? NaN;

  /** Removes the pending events up to `time`, and sums their insulin and carbs. */
  private consumeEvents(time: Time): { bolus: number; carbs: number } {
    let bolus = 0;
    let carbs = 0;
    while (this.pendingEvents.length > 0 && this.pendingEvents[0].time <= time) {
      const event = this.pendingEvents[0];
      this.pendingEvents.shift();
      bolus += event.bolus ?? 0;
      if (this.readsCarbs) carbs += event.carbs ?? 0;
      this.basal = event.basal ?? this.basal;
      this.lastCalibration = event.calibration ?? this.lastCalibration;
    }
    return { bolus, carbs };
  }
}
