import { withoutDirections } from './direction.ts';

const LONGEST_NAME = 34;

/** A name as it can be drawn. A long one loses its middle, because names in a list tend to differ at their ends. */
export function shorten(name: string, longest: number = LONGEST_NAME): string {
  // ECharts caches text in a plain object, where "__proto__" would write to every object there is.
  if (name in Object.prototype) return `${name} `;
  const letters = [...withoutDirections(name).replace(/\s+/g, ' ')];
  if (letters.length <= longest) return letters.join('');
  const tail = Math.floor(longest / 3);
  return `${letters
    .slice(0, longest - tail - 1)
    .join('')
    .trimEnd()}…${letters.slice(-tail).join('').trimStart()}`;
}
