//! Numbers as `"" + number` shows them.

use super::{Str, float_notation};

/// The significant digits of a float.
const PRECISION: usize = 6;

impl Str {
    #[inline(never)]
    pub(crate) fn from_int(number: i64) -> Self {
        if let Ok(small) = u32::try_from(number) {
            return Self::from_digits(small);
        }
        let mut digits = [b'-'; 20];
        let (mut start, mut rest) = (digits.len(), number.unsigned_abs());
        loop {
            start -= 1;
            digits[start] = b'0' + (rest % 10) as u8;
            rest /= 10;
            if rest == 0 {
                break;
            }
        }
        Self::from_ascii(&digits[start - usize::from(number < 0)..])
    }
}

/// A float in the style of C's `%g`.
pub(crate) fn float_text(number: f64) -> String {
    float_notation::general(number, PRECISION)
}
