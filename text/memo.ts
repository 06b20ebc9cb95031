/** A book's worth of keys, in characters. */
const ROOM = 1_000_000;

/** What was lately made from texts. It outlives a page, since `serve` draws nearly the same one at every save. */
export class Memo<Value> extends Map<string, Value> {
  private used = 0;

  override set(key: string, value: Value): this {
    this.used += key.length;
    if (this.used > ROOM) {
      this.clear();
      this.used = key.length;
    }
    return super.set(key, value);
  }
}

export function memoised<Value>(make: (text: string) => Value): (text: string) => Value {
  const memo = new Memo<Value>();
  return (text) => {
    let value = memo.get(text);
    if (value === undefined) memo.set(text, (value = make(text)));
    return value;
  };
}
