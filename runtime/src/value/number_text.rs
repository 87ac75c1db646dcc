//! Numbers as `"" + number` shows them.

use super::Str;

/// The significant digits of a float.
const PRECISION: i32 = 6;

impl Str {
    #[inline(never)]
    pub(crate) fn from_int(number: i64) -> Self {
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
    let scientific = format!("{number:.*e}", PRECISION as usize - 1);
    let Some((mantissa, Ok(exponent))) =
        scientific.split_once('e').map(|(mantissa, exponent)| (mantissa, exponent.parse::<i32>()))
    else {
        return scientific.to_lowercase();
    };
    if (-4..PRECISION).contains(&exponent) {
        trim_zeros(&format!("{number:.*}", (PRECISION - 1 - exponent) as usize)).to_owned()
    } else {
        format!("{}e{exponent:+03}", trim_zeros(mantissa))
    }
}

fn trim_zeros(number: &str) -> &str {
    if number.contains('.') { number.trim_end_matches('0').trim_end_matches('.') } else { number }
}
