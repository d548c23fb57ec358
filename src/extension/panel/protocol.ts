import type { Answer } from '../../formats/profile';
import type { Doubts, Edit, Revision } from '../../recording/edits';
import type { CarbEntry } from '../../recording/recording';
import type { Time } from '../../recording/time';
import type { SavedFile } from '../../views/format/saved-file';
import type { View } from '../../views/format/view';

/** What the user has picked or typed, by field name. Whatever is absent has its default. */
export type Choices = Readonly<Partial<Record<string, string>>>;

export interface FieldOption {
  readonly value: string;
  readonly label: string;
}

export interface Field {
  readonly name: string;
  readonly label: string;
  readonly value: string;
  /** With options it is a picker, and without them a text box. */
  readonly options?: readonly FieldOption[];
  readonly hint?: string;
  /** What an empty text box shows. */
  readonly placeholder?: string;
  /** Why the value cannot be used. */
  readonly error?: string;
  /** A change to it clears the choices whose names begin with one of these. */
  readonly resets?: readonly string[];
}

export interface Form {
  readonly pickers: readonly Field[];
  readonly parameters: readonly Field[];
  /** It is the form of Preview Import, which can also load a profile. */
  readonly isImport?: boolean;
}

/** All that it takes to open the panel again after a window reload. */
export interface PanelState {
  readonly version: 2;
  readonly analysis: string;
  /** The URIs of files and folders. */
  readonly sources: readonly string[];
  readonly choices: Choices;
}

/** What it takes to review the meals of the person who is shown. */
export interface Review extends Doubts {
  /** Tells this person from any other whom the panel has shown, even under the same id. */
  readonly key: string;
  /** As it was read. */
  readonly diary: readonly CarbEntry[];
  readonly edits: readonly Edit[];
  /** Where a meal can be put. */
  readonly period: { readonly from: Time; readonly to: Time };
  /** Where the edits are, or will be. */
  readonly file: string;
}

/** A meal or a detection on a person's plot. */
export interface PlottedEvent {
  readonly person: string;
  readonly seconds: number;
  readonly isMeal: boolean;
}

export type ToPanel =
  | { readonly type: 'state'; readonly state: PanelState }
  | { readonly type: 'form'; readonly form: Form }
  | { readonly type: 'busy'; readonly activity: string }
  /** `lastRevision` is the id of the latest revision that the views include. */
  | {
      readonly type: 'views';
      readonly views: readonly View[];
      readonly review?: Review;
      readonly lastRevision?: string;
    }
  | { readonly type: 'refused'; readonly id: string; readonly message: string }
  | { readonly type: 'stopped'; readonly message: string; readonly isAboutFiles?: boolean };

export type FromPanel =
  | { readonly type: 'ready' | 'cancel' | 'rerun' | 'export' | 'notebook' | 'previewImport' | 'loadProfile' }
  | { readonly type: 'answer'; readonly answer: Answer }
  | { readonly type: 'revise'; readonly id: string; readonly key: string; readonly revision: Revision }
  | { readonly type: 'save'; readonly file: SavedFile }
  | { readonly type: 'manual'; readonly page: string }
  | { readonly type: 'choose'; readonly name: string; readonly value: string }
  | ({ readonly type: 'reveal' } & PlottedEvent);
