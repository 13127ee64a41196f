import { oncePerText } from './remember';

/** userId and "User ID" become user_id. */
export const wordsOf = oncePerText(5000, (name): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[\s-]+/g, '_')
    .toLowerCase(),
);

/** What an id or a name is of: "user" for user_id and userName. */
export const stemOf = (name: string): string => wordsOf(name).replace(/_?(id|no|key|code|name|编号|名称?)$/, '');

const singular = (name: string): string =>
  name
    .toLowerCase()
    .replace(/ies$/, 'y')
    .replace(/(?<=ss)es$|(?<!s)s$/, '');

/** The words of a table's name that say what a row is: "order" for dwd_orders_di. */
export const subjectOf = (table: string): string =>
  singular(
    table.replace(
      /^((ods|dwd|dws|dim|ads|fct|fact|stg|tbl?|t)_)+|(_(info|di|df|d|dim|table|master))+$|(信息)?表$|マスタ$/gi,
      '',
    ),
  );
