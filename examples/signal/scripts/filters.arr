// Filters for the samples of a 12-bit converter.

const window = 5

// Moves the samples up by one, and puts the newest first.
remember = (ref recent: window [u16], sample: u16) => {
    recent#(2..) = recent#(..-2)
    recent#1 = sample
}

// The middle one of the samples, which a lone spike does not move.
median = (samples: window [u16]): u16 => (samples by (p, q) => p > q)#(window / 2 + 1)

// A sample as a level from -1 to 1.
level = (sample: u16): f32 => {
    if sample >> 12 { fail("the sample has more than 12 bits") }
    sample as f32 / 2048 - 1
}

// The root of the mean square of some levels.
loudness = (levels: [f32]): f32 =>
    sqrt(((x => x * x) levels down (sum, x) => sum + x) / #levels as f32)

// How often the levels change their sign.
crossings = (levels: [f32]): int =>
    #((2..#levels) where i => (levels#(i - 1) < 0) != (levels#i < 0))
