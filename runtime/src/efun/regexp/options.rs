//! The flags of `<regexp.h>`.

pub(super) const GLOBAL: i64 = 0x1;
pub(super) const EXCOMPATIBLE: i64 = 0x2;
pub(super) const CASELESS: i64 = 0x4;
pub(super) const MULTILINE: i64 = 0x8;
pub(super) const DOTALL: i64 = 0x10;
pub(super) const EXTENDED: i64 = 0x20;
pub(super) const ANCHORED: i64 = 0x40;
pub(super) const DOLLAR_ENDONLY: i64 = 0x80;
pub(super) const NOTBOL: i64 = 0x100;
pub(super) const NOTEOL: i64 = 0x200;
pub(super) const UNGREEDY: i64 = 0x400;
pub(super) const NOTEMPTY: i64 = 0x800;
pub(super) const MATCH_SUBS: i64 = 0x1000;
pub(super) const OMIT_DELIM: i64 = 0x1000;
/// Only `(?J)` and `(?X)` set these two.
pub(super) const DUPLICATE_NAMES: i64 = 1 << 32;
pub(super) const STRICT_ESCAPES: i64 = 1 << 33;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Options(pub i64);

impl Options {
    pub fn has(self, flag: i64) -> bool {
        self.0 & flag != 0
    }
}
