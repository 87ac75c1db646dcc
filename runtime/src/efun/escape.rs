//! The escapes that `%Q` and saved values have in common.

use super::buffer::Buffer;
use crate::Result;

pub(super) fn push_unicode_escape(out: &mut Buffer, character: char) -> Result<()> {
    out.push(&match u32::from(character) {
        code @ ..=0xffff => format!(r"\u{code:04x}"),
        code => format!(r"\U{code:08x}"),
    })
}

/// In double quotes, with every byte as `\x..`.
pub(super) fn push_hex_bytes(out: &mut Buffer, bytes: &[u8]) -> Result<()> {
    out.push("\"")?;
    bytes.iter().try_for_each(|byte| out.push(&format!(r"\x{byte:02x}")))?;
    out.push("\"")
}
