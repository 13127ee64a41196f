import type { Signs } from '../../facts/dialect';

export const TRINO_SIGNS: Signs = {
  tags: ['trinosql', 'prestosql', 'prestodb', 'starburst', 'dune', 'dunesql', 'awsathena'],
  phrases: [
    /\b(date_parse|from_iso8601_\w+|to_iso8601|to_unixtime|approx_distinct|map_agg|(varbinary|bytearray)_\w+|json_parse|json_format|(any|all|none)_match)\s*\(|\b0x[\da-f]{40}|\bas\s+(u?int256\b|row\s*\()/i,
    // Treasure Data's own functions. Its queries run on Trino, unless they show signs of Hive.
    /\btd_(time_\w+|date_trunc|interval|scheduled_time|sessionize_window)\s*\(/i,
  ],
  hints: [/\b(cross\s+join\s+unnest|day_of_week|arbitrary|try|json_extract_scalar|approx_percentile)\s*\(/i],
};
