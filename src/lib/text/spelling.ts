/** How many letters have to be added, dropped, changed or swapped with a neighbour to turn one word into the other. */
export function editDistance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, column) => column)];
  const at = (row: number, column: number): number => rows[row]?.[column] ?? Infinity;
  for (let row = 1; row <= one.length; row++) {
    const current = [row];
    rows.push(current);
    for (let column = 1; column <= other.length; column++) {
      const isSwap = one[row - 1] === other[column - 2] && one[row - 2] === other[column - 1];
      current[column] = Math.min(
        at(row - 1, column) + 1,
        at(row, column - 1) + 1,
        at(row - 1, column - 1) + (one[row - 1] === other[column - 1] ? 0 : 1),
        isSwap ? at(row - 2, column - 2) + 1 : Infinity,
      );
    }
  }
  return at(one.length, other.length);
}

/** The known word that is spelt most like the typed one. A word that starts with it counts as one letter away. */
export function nearest(typed: string, known: readonly string[]): string | undefined {
  const scored = known.map((word) => {
    const edits = editDistance(typed, word);
    return { word, edits, distance: word.startsWith(typed) || typed.startsWith(word) ? Math.min(edits, 1) : edits };
  });
  return scored.sort((one, other) => one.distance - other.distance || one.edits - other.edits)[0]?.word;
}
