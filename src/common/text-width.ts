import type * as StringWidth from 'string-width';

/** The bundler gives every target a `require` that runs a module only when it is called. */
declare const require: (name: 'string-width') => typeof StringWidth;

let measure: typeof StringWidth.default | undefined;

/** How many columns of a terminal a text takes. The library is slow to load, and most texts are ASCII. */
export function textWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return (measure ??= require('string-width').default)(text);
}
