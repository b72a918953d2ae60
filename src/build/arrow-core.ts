// Stands in for apache-arrow in the command and the worker. The package's own index also sets up its stream readers
// and writers, which no bundler can drop. The build fails if the source imports a name that is not here.
export * from 'apache-arrow/data';
export * from 'apache-arrow/enum';
export * from 'apache-arrow/recordbatch';
export * from 'apache-arrow/schema';
export { Table } from 'apache-arrow/table';
export * from 'apache-arrow/type';
export { Vector } from 'apache-arrow/vector';
