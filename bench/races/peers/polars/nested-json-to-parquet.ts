import './json-to-parquet.ts';
