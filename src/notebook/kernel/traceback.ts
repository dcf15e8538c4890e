import type { SourceMap } from 'node:module';
import { inspect, types } from 'node:util';
import type { Diagnostic } from 'tslab/dist/converter';
import { QuadvarError } from '../../core/errors';
import type { ErrorOutput } from '../nbformat';
import { Interrupted } from './interrupts';

export type Failure = Omit<ErrorOutput, 'output_type'>;

/** A cell that does not compile. Nothing in it has run. */
export class CompileError extends Error {
  override name = 'CompileError';

  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics[0].messageText);
  }
}

const CELL_FRAME = /In\[(\d+)\]:(\d+):(\d+)/;
const MOST_OUTSIDE_FRAMES = 6;

/** Remembers each cell's source, to describe errors by the lines that the user typed. */
export class Tracebacks {
  private readonly sources = new Map<number, string[]>();
  private readonly maps = new Map<number, SourceMap>();
  private latest = 0;

  addSource(count: number, source: string): void {
    this.sources.set((this.latest = count), source.split(/\r?\n/));
  }

  addMap(map: SourceMap): void {
    this.maps.set(this.latest, map);
  }

  /** `runningLine` is the latest cell's line to blame where the stack does not reach that cell. */
  describe(thrown: unknown, runningLine: number | null): Failure {
    const isError = types.isNativeError(thrown) || thrown instanceof Error;
    const error = isError ? thrown : { name: 'Error', message: inspect(thrown), stack: '' };
    const { name: ename, message: evalue } = error;
    if (error instanceof CompileError) return { ename, evalue, traceback: this.compilerLines(error) };
    const frames = (error.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line));
    const places = frames.flatMap((frame) => this.cellFrame(frame) ?? []);
    if (runningLine !== null && !places.some((place) => place.includes(`at In[${this.latest}],`))) {
      places.push(this.place(this.latest, runningLine));
    }
    // The library's own messages name the remedy, and its frames would only bury that.
    const isExplained = error instanceof QuadvarError || error instanceof Interrupted;
    const outside = frames.filter(
      (frame) =>
        !CELL_FRAME.test(frame) && !/node:|tslab|\(<anonymous>\)/.test(frame) && !frame.includes(__dirname),
    );
    const shown = isExplained ? [] : outside.slice(0, MOST_OUTSIDE_FRAMES);
    return { ename, evalue, traceback: [`${ename}: ${evalue}`, ...shown, ...new Set(places)] };
  }

  private compilerLines({ diagnostics }: CompileError): string[] {
    return diagnostics.flatMap(({ messageText, fileName, start }, i) => {
      // The parts of one long explanation share a position.
      const heading =
        start === diagnostics[i - 1]?.start ? `  ${messageText}` : `CompileError: ${messageText}`;
      if (start === diagnostics[i + 1]?.start) return [heading];
      const file = diagnostics.find((each) => each.start === start)?.fileName ?? fileName;
      return [heading, file ? `    at ${file}, line ${start.line + 1}` : this.place(this.latest, start.line)];
    });
  }

  private cellFrame(frame: string): string | null {
    const [count, line, column] = CELL_FRAME.exec(frame)?.slice(1).map(Number) ?? [];
    const entry = this.maps.get(count)?.findEntry(line - 1, column - 1);
    // The lines of tslab's wrapper have no entry of their own.
    return entry && 'originalLine' in entry && entry.generatedLine === line - 1
      ? this.place(count, entry.originalLine)
      : null;
  }

  private place(count: number, line: number): string {
    const lines = this.sources.get(count) ?? [];
    const index = Math.min(line, lines.length - 1);
    return `    at In[${count}], line ${index + 1}: ${lines[index]?.trim()}`;
  }
}
