//! How wide text is on a terminal, and where its lines break.

use unicode_segmentation::GraphemeCursor;
use unicode_width::UnicodeWidthStr;

const ESCAPE: u8 = 0x1b;
const TAB_STOP: usize = 8;

/// What a terminal treats as one: a character with its marks, or an escape sequence.
#[derive(Clone, Copy)]
pub(super) struct Glyph<'a> {
    pub offset: usize,
    pub text: &'a str,
    pub width: usize,
}

#[inline]
pub(super) fn glyphs(text: &str) -> impl Iterator<Item = Glyph<'_>> {
    glyphs_from(text, 0)
}

#[inline]
fn glyphs_from(text: &str, mut next: usize) -> impl Iterator<Item = Glyph<'_>> {
    std::iter::from_fn(move || {
        let offset = next;
        let (length, width) = match text.as_bytes()[offset..] {
            [b' '..=b'~', 0..=0x7f, ..] => (1, 1),
            _ => first_glyph(&text[offset..])?,
        };
        next += length;
        Some(Glyph { offset, text: &text[offset..next], width })
    })
}

/// How many of the first bytes, up to `most`, are sure to be glyphs of one column each.
fn plain_start(text: &str, most: usize) -> usize {
    let plain = text.bytes().take(most).take_while(|byte| (b' '..=b'~').contains(byte)).count();
    // A mark may follow, which belongs to the last of them.
    plain.saturating_sub(1)
}

/// Its length in bytes and its width. A tab counts as one column, as it does in the driver's fields.
fn first_glyph(text: &str) -> Option<(usize, usize)> {
    Some(match text.as_bytes() {
        [] => return None,
        [ESCAPE, b'[', rest @ ..] => {
            let parameters = rest.iter().take_while(|byte| (b' '..b'@').contains(byte)).count();
            let is_closed = rest.get(parameters).is_some_and(u8::is_ascii_graphic);
            (2 + parameters + usize::from(is_closed), 0)
        }
        [ESCAPE, b' '..=b'~', ..] => (2, 0),
        [b'\t', ..] | [b' '..=b'~'] | [b' '..=b'~', 0..=0x7f, ..] => (1, 1),
        [0..b' ' | 0x7f, ..] => (1, 0),
        _ => {
            let end = GraphemeCursor::new(0, text.len(), true).next_boundary(text, 0);
            let end = end.ok().flatten().unwrap_or(text.len());
            (end, if text.starts_with(char::is_control) { 0 } else { text[..end].width().max(1) })
        }
    })
}

/// The columns that `text` takes if it is all on one line.
pub(super) fn width(text: &str) -> usize {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.len();
    }
    glyphs(text).map(|glyph| glyph.width).sum()
}

/// The width of the widest line, with tabs expanded.
pub(super) fn widest_line(text: &str) -> usize {
    let advance = |column: usize, glyph: Glyph| match glyph.text {
        "\t" => (column + 1).next_multiple_of(TAB_STOP),
        _ => column + glyph.width,
    };
    text.split('\n').map(|line| glyphs(line).fold(0, advance)).max().unwrap_or(0)
}

/// The longest start of `text` that fits into `columns`.
pub(super) fn truncate(text: &str, columns: usize) -> &str {
    let mut used = 0;
    let overflow = glyphs(text).find(|glyph| {
        used += glyph.width;
        used > columns
    });
    overflow.map_or(text, |glyph| &text[..glyph.offset])
}

/// One line of wrapped text.
pub(super) struct Line<'a> {
    pub text: &'a str,
    pub ending: Ending,
    /// What is left for the following lines.
    pub rest: &'a str,
    /// Whether another line follows, if only one of blanks that were left out.
    pub has_more: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Newline,
    Wrapped,
    EndOfText,
}

/// Breaks off the first line of at most `columns`, or of one glyph if even that is wider.
/// A word of `long_word` columns or more is split, if more than a letter of it fits on this line.
pub(super) fn first_line(text: &str, columns: usize, long_word: usize) -> Line<'_> {
    let mut used = plain_start(text, columns);
    let blank = text.as_bytes()[..used].iter().rposition(|&byte| byte == b' ');
    let mut last_blank = blank.map(|offset| (offset, columns - offset));
    for Glyph { offset, text: glyph, width } in glyphs_from(text, used) {
        if glyph == "\n" {
            let rest = &text[offset + 1..];
            return Line {
                text: &text[..offset],
                ending: Ending::Newline,
                rest,
                has_more: !rest.is_empty(),
            };
        }
        if glyph == " " {
            last_blank = Some((offset, columns.saturating_sub(used)));
        }
        if used + width > columns && used > 0 {
            let end = match last_blank {
                Some((blank, room)) if room <= 2 || !reaches(&text[blank + 1..], long_word) => {
                    blank
                }
                _ => offset,
            };
            let rest = text[end..].trim_start_matches(' ');
            return Line {
                text: &text[..end],
                ending: Ending::Wrapped,
                rest,
                has_more: &text[end..] != " ",
            };
        }
        used += width;
    }
    Line { text, ending: Ending::EndOfText, rest: "", has_more: false }
}

/// Whether the word that `text` starts with is at least so wide.
fn reaches(text: &str, columns: usize) -> bool {
    let mut used = 0;
    glyphs(text).take_while(|glyph| !matches!(glyph.text, " " | "\n")).any(|glyph| {
        used += glyph.width;
        used >= columns
    })
}
