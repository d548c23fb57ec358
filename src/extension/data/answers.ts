import type * as vscode from 'vscode';
import { describePlace, type Place } from '../../errors';
import type { Ambiguity } from '../../formats/ambiguity';
import type { ImportOptions } from '../../formats/options';
import { askToPick } from '../notifications';

const KEY = 'importAnswers.v1';

type ByUri = Readonly<Partial<Record<string, ImportOptions>>>;

/** What the user has said of files that can be read in several ways. The workspace remembers it. */
export class ImportAnswers {
  constructor(private readonly memory: vscode.Memento) {}

  of(file: vscode.Uri): ImportOptions | undefined {
    return this.all[file.toString()];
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
    const answers = { ...this.of(file), [ambiguity.option]: picked.value };
    await this.memory.update(KEY, { ...this.all, [file.toString()]: answers });
    return true;
  }

  async forget(): Promise<void> {
    await this.memory.update(KEY, undefined);
  }

  private get all(): ByUri {
    return this.memory.get<ByUri>(KEY, {});
  }
}
