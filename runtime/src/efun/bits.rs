//! Bit strings: six bits in each character, counted from the blank, the lowest bits first.

use super::call::Call;
use super::limits::HIGHEST_BIT;
use crate::{Result, Str, Value};

const GROUP: usize = 6;
const FULL: u8 = (1 << GROUP) - 1;

/// The groups of a bit string.
struct Bits(Vec<u8>);

impl Bits {
    fn argument(call: &Call, index: usize) -> Result<Self> {
        let groups: Vec<_> =
            call.string(index)?.bytes().map(|byte| byte.wrapping_sub(b' ')).collect();
        let is_valid = groups.iter().all(|&group| group <= FULL);
        if is_valid { Ok(Self(groups)) } else { Err(call.bad_value(index, "not a bit string")) }
    }

    fn len(&self) -> usize {
        self.0.len() * GROUP
    }

    fn get(&self, bit: usize) -> bool {
        self.0.get(bit / GROUP).is_some_and(|group| group >> (bit % GROUP) & 1 == 1)
    }

    fn set(&mut self, bit: usize) {
        self.0.resize(self.0.len().max(bit / GROUP + 1), 0);
        self.0[bit / GROUP] |= 1 << (bit % GROUP);
    }

    fn ones(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.len()).filter(|&bit| self.get(bit))
    }

    /// One past the last set bit.
    fn end(&self) -> usize {
        self.ones().next_back().map_or(0, |bit| bit + 1)
    }

    fn text(&self) -> Str {
        self.0.iter().map(|group| char::from(b' ' + group)).collect::<String>().into()
    }
}

fn within_limit(call: &Call, index: usize, bit: usize) -> Result<usize> {
    if bit <= HIGHEST_BIT {
        Ok(bit)
    } else {
        Err(call.bad_value(index, format!("bit {bit} is above {HIGHEST_BIT}")))
    }
}

pub fn set_bit(args: &[Value]) -> Result<Str> {
    let call = Call::new("set_bit", args);
    let mut bits = Bits::argument(&call, 0)?;
    bits.set(within_limit(&call, 1, call.count(1)?)?);
    Ok(bits.text())
}

pub fn clear_bit(args: &[Value]) -> Result<Str> {
    let call = Call::new("clear_bit", args);
    let (mut bits, bit) = (Bits::argument(&call, 0)?, within_limit(&call, 1, call.count(1)?)?);
    if let Some(group) = bits.0.get_mut(bit / GROUP) {
        *group &= !(1 << (bit % GROUP));
    }
    Ok(bits.text())
}

pub fn test_bit(args: &[Value]) -> Result<i64> {
    let call = Call::new("test_bit", args);
    Ok(Bits::argument(&call, 0)?.get(call.count(1)?).into())
}

pub fn count_bits(args: &[Value]) -> Result<i64> {
    Ok(Bits::argument(&Call::new("count_bits", args), 0)?.ones().count() as i64)
}

pub fn last_bit(args: &[Value]) -> Result<i64> {
    Ok(Bits::argument(&Call::new("last_bit", args), 0)?.end() as i64 - 1)
}

pub fn next_bit(args: &[Value]) -> Result<i64> {
    let call = Call::new("next_bit", args);
    let (bits, wants_set) = (Bits::argument(&call, 0)?, call.int(2)? == 0);
    let start = usize::try_from(call.int(1)?).map_or(0, |after| after + 1);
    Ok((start..bits.len()).find(|&bit| bits.get(bit) == wants_set).map_or(-1, |bit| bit as i64))
}

pub fn invert_bits(args: &[Value]) -> Result<Str> {
    let Bits(groups) = Bits::argument(&Call::new("invert_bits", args), 0)?;
    Ok(Bits(groups.into_iter().map(|group| group ^ FULL).collect()).text())
}

pub fn and_bits(args: &[Value]) -> Result<Str> {
    combine(&Call::new("and_bits", args), usize::min, |left, right| left & right)
}

pub fn or_bits(args: &[Value]) -> Result<Str> {
    combine(&Call::new("or_bits", args), usize::max, |left, right| left | right)
}

pub fn xor_bits(args: &[Value]) -> Result<Str> {
    combine(&Call::new("xor_bits", args), usize::max, |left, right| left ^ right)
}

fn combine(
    call: &Call,
    length: fn(usize, usize) -> usize,
    operation: fn(u8, u8) -> u8,
) -> Result<Str> {
    let (Bits(left), Bits(right)) = (Bits::argument(call, 0)?, Bits::argument(call, 1)?);
    let group = |groups: &[u8], index| groups.get(index).copied().unwrap_or(0);
    let groups = (0..length(left.len(), right.len()))
        .map(|index| operation(group(&left, index), group(&right, index)));
    Ok(Bits(groups.collect()).text())
}

pub fn copy_bits(args: &[Value]) -> Result<Str> {
    let call = Call::new("copy_bits", args);
    let (source, target) = (Bits::argument(&call, 0)?, Bits::argument(&call, 1)?);
    let (mut from, to) = (position(&call, 2, &source)?, position(&call, 3, &target)?);
    let signed_length = call.int_or(4, i64::MAX)?;
    let length = signed_length.unsigned_abs() as usize;
    if signed_length < 0 {
        from = from
            .checked_sub(length)
            .ok_or_else(|| call.bad_value(4, "the range starts before bit 0"))?;
    }
    if from == 0 && to == 0 && length >= source.end().max(target.end()) {
        return Ok(source.text());
    }
    let written = if call.has(4) { length } else { source.end().saturating_sub(from) };
    let end = within_limit(&call, 3, to.saturating_add(written))?;
    let is_within =
        |bit: &usize, start: usize| bit.checked_sub(start).is_some_and(|offset| offset < length);
    let kept = target.ones().filter(|bit| !is_within(bit, to));
    let copied = source.ones().filter(|bit| is_within(bit, from)).map(|bit| bit - from + to);
    let mut result = Bits(vec![0; end.div_ceil(GROUP)]);
    kept.chain(copied).for_each(|bit| result.set(bit));
    Ok(result.text())
}

/// A negative position counts back from one past the last set bit.
fn position(call: &Call, index: usize, bits: &Bits) -> Result<usize> {
    let given = call.int(index)?;
    let position = if given < 0 { given + bits.end() as i64 } else { given };
    position.try_into().map_err(|_| call.bad_value(index, format!("{given} is out of range")))
}
