export const tagged = {
  returns: 'chararray',
  perRow(text) {
    return [text, this.properties.tag, ...this.settings].join();
  },
};

export const plain = (text) => text;

export function broken() {
  throw new Error('no luck');
}

export const RowCounts = (prefix) => ({
  checkSchema() {},
  async *encode(batches) {
    for await (const { numRows } of batches) yield { bytes: Buffer.from(prefix + numRows) };
  },
});
