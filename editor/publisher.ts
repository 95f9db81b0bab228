// Decides when each open file is checked, and sends the results. A key in one file may change the errors of any other.
import { setTimeout as sleep } from "node:timers/promises";
import type { Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver";
import { errorsOf, hintsFor, planOf, pointerTo, type EditorError } from "./features/diagnostics.js";
import type { Snapshot } from "./snapshot.js";
import type { Workspace } from "./workspace.js";

/** How many milliseconds of quiet come before the other open files are checked, and before outputs are formatted. */
const PAUSE = 150;

interface Channel {
  /** Runs work when the compiler is free. */
  inTurn(work: () => Promise<void>): Promise<unknown>;
  send(params: PublishDiagnosticsParams): void;
}

export class Publisher {
  /** By the open spec that they were found for, with the version of its buffer. */
  readonly #findings = new Map<string, { readonly version: number; readonly findings: readonly EditorError[] }>();
  /** What was last sent for each file. */
  readonly #sent = new Map<string, string>();
  readonly #edited = new Set<string>();
  #round = 0;
  #checked: Snapshot | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly channel: Channel,
  ) {}

  /** Starts over, and drops the work that is still to do for an earlier state. */
  schedule(edited?: string): void {
    if (edited !== undefined) this.#edited.add(edited);
    void this.#run(++this.#round);
  }

  stop(): void {
    this.#round++;
  }

  /** Each file's own findings, and those that other specs have made in it. */
  diagnosticsOf(path: string): Diagnostic[] {
    const all = [...this.#findings.values()].flatMap(({ findings }) =>
      findings.filter((finding) => finding.path === path),
    );
    const keyOf = ({ range, code, message }: Diagnostic): string =>
      JSON.stringify([range, code, (message as string).split(" (")[0]]);
    return [...new Map(all.map(({ diagnostic }) => [keyOf(diagnostic), diagnostic])).values()];
  }

  async #run(round: number): Promise<void> {
    const { workspace } = this;
    const step = async (work: (snapshot: Snapshot) => Promise<void> | void): Promise<void> => {
      await this.channel.inTurn(async () => (round === this.#round ? work(workspace.snapshot()) : undefined));
    };
    for (const path of [...this.#edited].reverse()) await step((snapshot) => this.#check(snapshot, path, false));
    await sleep(PAUSE, undefined, { ref: false });

    let first: Snapshot | undefined;
    await step((snapshot) => void (first = snapshot));
    if (first && first !== this.#checked) {
      for (const withPlan of [false, true]) {
        for (const path of [...workspace.buffers.keys()])
          await step((snapshot) => this.#check(snapshot, path, withPlan));
      }
    }
    await step((snapshot) => {
      this.#checked = first;
      workspace.watch();
      if (snapshot !== first) this.schedule();
    });
  }

  async #check(snapshot: Snapshot, spec: string, withPlan: boolean): Promise<void> {
    const { buffers } = this.workspace;
    const version = buffers.get(spec)?.version;
    const isEdited = this.#edited.delete(spec);
    const earlier = this.#findings.get(spec)?.findings ?? [];
    if (version === undefined) this.#findings.delete(spec);
    else {
      const found = [...(await errorsOf(snapshot, spec))];
      const plan = withPlan ? await planOf(snapshot, spec) : undefined;
      if (plan) found.push(...plan.errors, ...hintsFor(snapshot, spec, plan.stale));
      else if (!isEdited) found.push(...earlier.filter(({ diagnostic }) => diagnostic.severity !== 1));
      // An error in a file that isn't open would go unseen, so the spec shows it too.
      const unseen = found.filter(({ path }) => !buffers.has(path));
      found.push(...unseen.map((finding) => ({ path: spec, diagnostic: pointerTo(snapshot, spec, finding) })));
      if (buffers.get(spec)?.version !== version) return;
      this.#findings.set(spec, { version, findings: found });
    }
    const now = this.#findings.get(spec)?.findings ?? [];
    for (const path of new Set([spec, ...[...earlier, ...now].map(({ path }) => path)])) this.#send(path);
  }

  #send(path: string): void {
    const version = this.workspace.buffers.get(path)?.version;
    if (version !== this.#findings.get(path)?.version) return;
    const params = { uri: this.workspace.uriOf(path), version, diagnostics: this.diagnosticsOf(path) };
    const text = JSON.stringify(params);
    if (this.#sent.get(path) !== text) this.channel.send(params);
    if (version === undefined && params.diagnostics.length === 0) this.#sent.delete(path);
    else this.#sent.set(path, text);
  }
}
