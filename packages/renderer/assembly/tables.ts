/** A table at a fixed place in memory. It has no length, and nothing checks an index into it. */
export function tableAt(place: usize): StaticArray<i32> {
  return changetype<StaticArray<i32>>(place);
}

export function clearTable(table: StaticArray<i32>, length: i32): void {
  memory.fill(changetype<usize>(table), 0, length * 4);
}
