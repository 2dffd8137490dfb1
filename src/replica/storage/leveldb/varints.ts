/** Reads LevelDB's numbers, which take seven bits of each byte. Past the end they are 0. */
export class Varints {
  constructor(
    private readonly bytes: Buffer,
    public offset = 0,
  ) {}

  next(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.offset++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }
}
