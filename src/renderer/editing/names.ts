/** `wanted`, numbered where it is taken. */
export function unusedName(wanted: string, taken: (string | undefined)[]): string {
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${wanted} (${number})`;
  return name;
}

export function scenarioName({ name }: { name?: string }): string {
  return name?.trim() || 'Untitled plan';
}
