const RIGHT_TO_LEFT = String.raw`\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}`;
/** Words of those scripts, with the spaces, hyphens and marks between them. */
const RUN = new RegExp(
  String.raw`[${RIGHT_TO_LEFT}](?:[${RIGHT_TO_LEFT}\p{M}\p{Join_Control} '"-]*[${RIGHT_TO_LEFT}\p{M}])?`,
  'gu',
);
const [ISOLATE, END_OF_ISOLATE] = ['\u2068', '\u2069'];

/** Without the characters that force a direction on whatever follows them. */
export function withoutDirections(text: string): string {
  return text.replace(/\p{Bidi_Control}/gu, '');
}

/** Text for a screen or a page, in which a user's name cannot reorder the figures and words beside it. */
export function isolateNames(text: string): string {
  return withoutDirections(text).replace(RUN, `${ISOLATE}$&${END_OF_ISOLATE}`);
}
