import * as vscode from 'vscode';
import { describePlace, type Place } from '../../errors';
import type { Ambiguity } from '../../formats/ambiguity';
import { combineOptions, type ImportOptions } from '../../formats/options';
import { EMPTY_PROFILE, withAnswer, type Answer, type Profile } from '../../formats/profile';
import { askToPick } from '../notifications';
import { isInside } from './workspace-files';

/** The answers that a cell asked for, by the URI of their file. */
const OPTIONS_KEY = 'importAnswers.v1';
/** Those given in Preview Import, by the URI of the file or folder that it showed. */
const PROFILES_KEY = 'importProfiles.v1';

type ByUri<Value> = Readonly<Record<string, Value>>;

/** What the user has said of files that can be read in several ways. The workspace remembers it. */
export class ImportAnswers implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<readonly vscode.Uri[] | undefined>();
  /** Tells the files and folders whose answers have changed, or nothing if all have. */
  readonly onDidChange = this.changed.event;

  constructor(private readonly memory: vscode.Memento) {}

  of(file: vscode.Uri): ImportOptions {
    return { ...this.options[file.toString()], profile: this.profileOf(file) };
  }

  /** That of the source itself, or else that of the nearest folder around it. */
  profileOf(source: vscode.Uri): Profile | undefined {
    const around = Object.keys(this.profiles).filter((uri) => isInside(source, vscode.Uri.parse(uri)));
    const nearest = around.sort((a, b) => b.length - a.length).at(0);
    return nearest === undefined ? undefined : this.profiles[nearest];
  }

  /** Resolves to true if the user answered. */
  async ask(file: vscode.Uri, ambiguity: Ambiguity, place: Place, signal?: AbortSignal): Promise<boolean> {
    const choices = ambiguity.choices.map(({ label, value }) => ({
      label,
      description: value === label ? '' : value,
      value,
    }));
    const title = `${describePlace(place)}: ${ambiguity.question}`;
    const picked = await askToPick(choices, { title, placeHolder: 'The answer is remembered for this file' }, signal);
    if (!picked) return false;
    const answers = combineOptions(this.options[file.toString()], { [ambiguity.option]: picked.value });
    await this.memory.update(OPTIONS_KEY, { ...this.options, [file.toString()]: answers });
    return true;
  }

  /** The answer replaces any earlier one to the same question, for everything in the sources. */
  answer(sources: readonly vscode.Uri[], answer: Answer): Promise<void> {
    const isReplaced = (option: string): boolean =>
      option === answer.option || (answer.option === 'columns' && option.endsWith('Column'));
    return this.update(sources, (profile) => withAnswer(profile, answer), isReplaced);
  }

  /** The profile replaces all earlier answers about the sources. */
  useProfile(sources: readonly vscode.Uri[], profile: Profile): Promise<void> {
    return this.update(
      sources,
      () => profile,
      () => true,
    );
  }

  async forget(): Promise<void> {
    await Promise.all([OPTIONS_KEY, PROFILES_KEY].map(async (key) => this.memory.update(key, undefined)));
    this.changed.fire(undefined);
  }

  dispose(): void {
    this.changed.dispose();
  }

  private async update(
    sources: readonly vscode.Uri[],
    change: (profile: Profile) => Profile,
    isReplaced: (option: string) => boolean,
  ): Promise<void> {
    const isAffected = (uri: string): boolean => sources.some((source) => isInside(vscode.Uri.parse(uri), source));
    const own = sources.map((source) => [source.toString(), this.profileOf(source) ?? EMPTY_PROFILE] as const);
    const profiles = [...Object.entries(this.profiles), ...own].map(([uri, profile]) => [
      uri,
      isAffected(uri) ? change(profile) : profile,
    ]);
    const options = Object.entries(this.options).map(([uri, answers]) => [
      uri,
      Object.fromEntries(Object.entries(answers).filter(([option]) => !isAffected(uri) || !isReplaced(option))),
    ]);
    await Promise.all([
      this.memory.update(PROFILES_KEY, Object.fromEntries(profiles)),
      this.memory.update(OPTIONS_KEY, Object.fromEntries(options)),
    ]);
    this.changed.fire(sources);
  }

  private get options(): ByUri<ImportOptions> {
    return this.memory.get<ByUri<ImportOptions>>(OPTIONS_KEY, {});
  }

  private get profiles(): ByUri<Profile> {
    return this.memory.get<ByUri<Profile>>(PROFILES_KEY, {});
  }
}
