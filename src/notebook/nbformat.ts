/** An output's forms, by MIME type. Text is one string, never nbformat's array of lines. */
export type MimeBundle = Record<string, unknown>;

export interface StreamOutput {
  output_type: 'stream';
  name: 'stdout' | 'stderr';
  text: string;
}

export interface DisplayOutput {
  output_type: 'display_data' | 'execute_result';
  data: MimeBundle;
  metadata: Record<string, unknown>;
  execution_count?: number | null;
}

export interface ErrorOutput {
  output_type: 'error';
  ename: string;
  evalue: string;
  traceback: string[];
}

export type Output = StreamOutput | DisplayOutput | ErrorOutput;

export interface TextCell {
  cell_type: 'markdown' | 'raw';
  id?: string;
  source: string;
  metadata: { tags?: string[]; [key: string]: unknown };
  /** Pasted images, by the name that follows `attachment:` in the source. */
  attachments?: Record<string, MimeBundle>;
}

export interface CodeCell extends Omit<TextCell, 'cell_type' | 'attachments'> {
  cell_type: 'code';
  execution_count: number | null;
  outputs: Output[];
}

export type NotebookCell = TextCell | CodeCell;

export type ParameterValue =
  string | number | boolean | null | ParameterValue[] | { [key: string]: ParameterValue };

/** What the runner records in `metadata.quadvar`. */
export interface RunRecord {
  /** The version of this record's layout. */
  format: 1;
  /** The versions of quadvar and Node in the kernel that ran the cells. */
  version: string;
  node: string;
  /** Every parameter's value in force, defaults too. */
  parameters: Record<string, ParameterValue>;
}

/** A notebook in nbformat 4. */
export interface Notebook {
  nbformat: 4;
  nbformat_minor: number;
  metadata: {
    kernelspec?: { name: string; display_name: string; language?: string };
    language_info?: { name: string };
    quadvar?: RunRecord;
    [key: string]: unknown;
  };
  cells: NotebookCell[];
}
