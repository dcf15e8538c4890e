export const text = (source, extra = {}) => ({ cell_type: 'markdown', source, metadata: {}, ...extra });

export const code = (source, outputs = [], tags = []) => ({
  cell_type: 'code',
  source,
  metadata: { tags },
  execution_count: 1,
  outputs,
});

export const display = (data) => ({ output_type: 'display_data', data, metadata: {} });

export const notebookOf = (cells, metadata = {}) => ({ nbformat: 4, nbformat_minor: 4, metadata, cells });
