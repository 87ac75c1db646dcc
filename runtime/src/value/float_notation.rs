//! Floats in C's notations, which Rust's formatting and parsing lack.

const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: i64 = 1023;

/// The driver has no negative zero.
fn unsigned_zero(number: f64) -> f64 {
    number + 0.0
}

/// `%f`
pub(crate) fn fixed(number: f64, decimals: usize) -> String {
    format!("{:.decimals$}", unsigned_zero(number))
}

/// `%e`
pub(crate) fn scientific(number: f64, decimals: usize) -> String {
    let (digits, exponent) = digits_and_exponent(number, decimals);
    format!("{digits}e{exponent:+03}")
}

/// `%g`
pub(crate) fn general(number: f64, significant: usize) -> String {
    let decimals = significant.saturating_sub(1);
    let (digits, exponent) = digits_and_exponent(number, decimals);
    match decimals.checked_add_signed(-exponent).filter(|_| exponent >= -4) {
        Some(decimals) => without_trailing_zeros(&fixed(number, decimals)).to_owned(),
        None => format!("{}e{exponent:+03}", without_trailing_zeros(&digits)),
    }
}

fn digits_and_exponent(number: f64, decimals: usize) -> (String, isize) {
    let text = format!("{:.decimals$e}", unsigned_zero(number));
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (digits.to_owned(), exponent.parse().unwrap_or(0))
}

fn without_trailing_zeros(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}

/// `%a`
pub(crate) fn hexadecimal(number: f64) -> String {
    let sign = if number < 0.0 { "-" } else { "" };
    let bits = number.abs().to_bits();
    let fraction = bits & ((1 << MANTISSA_BITS) - 1);
    let (lead, exponent) = match (bits >> MANTISSA_BITS) as i64 {
        0 if fraction == 0 => (0, 0),
        0 => (0, 1 - EXPONENT_BIAS),
        biased => (1, biased - EXPONENT_BIAS),
    };
    let digits = format!("{lead}.{fraction:013x}");
    format!("{sign}0x{}p{exponent:+}", without_trailing_zeros(&digits))
}

/// The decimal or hexadecimal float that `text` starts with, and the rest. It may be infinite.
pub(crate) fn parse_prefix(text: &str) -> Option<(f64, &str)> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let hexadecimal = unsigned.strip_prefix("0x").or_else(|| unsigned.strip_prefix("0X"));
    let (magnitude, rest) = hexadecimal.and_then(parse_hexadecimal).or_else(|| {
        let rest = Literal::split(unsigned, 10, ['e', 'E'])?.rest;
        Some((unsigned[..unsigned.len() - rest.len()].parse().ok()?, rest))
    })?;
    Some((if text.starts_with('-') { -magnitude } else { magnitude }, rest))
}

fn parse_hexadecimal(text: &str) -> Option<(f64, &str)> {
    let Literal { whole, fraction, exponent, rest } = Literal::split(text, 16, ['p', 'P'])?;
    let mut exponent = exponent - 4.0 * fraction.len() as f64;
    let mut mantissa = 0_u64;
    for digit in whole.chars().chain(fraction.chars()).filter_map(|digit| digit.to_digit(16)) {
        match mantissa.checked_mul(16) {
            Some(shifted) => mantissa = shifted + u64::from(digit),
            None => exponent += 4.0,
        }
    }
    Some((scaled(mantissa as f64, exponent), rest))
}

/// `mantissa` times two to the `exponent`, in two steps because the power alone may not fit.
pub(crate) fn scaled(mantissa: f64, exponent: f64) -> f64 {
    let exponent = exponent.clamp(-2000.0, 2000.0);
    let half = (exponent / 2.0).floor();
    mantissa * half.exp2() * (exponent - half).exp2()
}

struct Literal<'a> {
    whole: &'a str,
    fraction: &'a str,
    exponent: f64,
    rest: &'a str,
}

impl<'a> Literal<'a> {
    fn split(text: &'a str, radix: u32, exponent_marks: [char; 2]) -> Option<Self> {
        let (whole, rest) = split_digits(text, radix);
        let (fraction, rest) =
            rest.strip_prefix('.').map_or(("", rest), |rest| split_digits(rest, radix));
        let exponent = rest.strip_prefix(exponent_marks).and_then(|signed| {
            let (_, rest) = split_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed), 10);
            Some((signed[..signed.len() - rest.len()].parse().ok()?, rest))
        });
        let (exponent, rest) = exponent.unwrap_or((0.0, rest));
        (whole.len() + fraction.len() > 0).then_some(Self { whole, fraction, exponent, rest })
    }
}

/// The leading digits of `text`, and the rest.
pub(crate) fn split_digits(text: &str, radix: u32) -> (&str, &str) {
    text.split_at(text.bytes().take_while(|&byte| char::from(byte).is_digit(radix)).count())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hexadecimal_floats_come_back_exactly() {
        for number in [0.0, -0.1, 1.5, f64::MAX, f64::MIN_POSITIVE, 5e-324, 1e-310] {
            assert_eq!(parse_prefix(&(hexadecimal(number) + ",")), Some((number, ",")));
        }
    }

    #[test]
    fn parsing_stops_before_an_unfinished_part() {
        assert_eq!(parse_prefix("1e+"), Some((1.0, "e+")));
        assert_eq!(parse_prefix("0x"), Some((0.0, "x")));
        assert_eq!(parse_prefix("-."), None);
    }
}
