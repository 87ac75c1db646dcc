//! Chooses the line breaks.

use super::{Commas, Line, List, Piece, width};

const WIDTH: usize = 100;
const INDENT: usize = 4;

/// Items no wider than this, if all are, share their lines: `1, 2, 3,`.
const SHORT_ITEM: usize = 24;

/// A method no wider than this stays behind what it is called on: `.at(12)?`, `.into()`.
const SHORT_METHOD: usize = 12;

pub fn lines(lines: &[Line]) -> String {
    let mut writer = Writer { text: String::new(), column: 0, indent: 0 };
    for line in lines {
        writer.pieces(line, 0);
        writer.break_line(0);
    }
    writer.text
}

struct Writer {
    text: String,
    column: usize,
    /// Of the present line.
    indent: usize,
}

/// In its methods, `tail` is the width of what must follow on the same line.
impl Writer {
    fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.column += text.chars().count();
    }

    fn push_char(&mut self, sign: char) {
        self.text.push(sign);
        self.column += 1;
    }

    fn break_line(&mut self, indent: usize) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
        (self.column, self.indent) = (indent, indent);
    }

    fn fits(&self, width: Option<usize>, tail: usize) -> bool {
        width.is_some_and(|width| self.column + width + tail <= WIDTH)
    }

    fn flat(&mut self, pieces: &[Piece]) {
        for piece in pieces {
            match piece {
                Piece::Text(text) => self.push(text),
                Piece::Logical | Piece::Operator => self.push(" "),
                Piece::Method => {}
                Piece::List(list) => self.flat_list(list),
                Piece::Block(lines) => self.block(lines, self.indent),
            }
        }
    }

    fn flat_list(&mut self, list: &List) {
        let padding = if list.is_padded { " " } else { "" };
        self.push_char(list.open);
        self.push(padding);
        self.flat_items(&list.items);
        self.push(if list.commas == Commas::Always { "," } else { padding });
        self.push_char(list.close());
    }

    fn flat_items(&mut self, items: &[Line]) {
        for (position, item) in items.iter().enumerate() {
            self.push(if position > 0 { ", " } else { "" });
            self.flat(item);
        }
    }

    fn block(&mut self, lines: &[Line], indent: usize) {
        self.push("{");
        for line in lines {
            self.break_line(indent + INDENT);
            self.pieces(line, 0);
        }
        self.break_line(indent);
        self.push("}");
    }

    /// A line of a block or an item of a list, whose own blocks end where it began.
    fn pieces(&mut self, pieces: &[Piece], tail: usize) {
        let indent = self.indent;
        for part in pieces.split_inclusive(|piece| matches!(piece, Piece::Block(_))) {
            let Some((Piece::Block(lines), head)) = part.split_last() else {
                return self.expression(part, tail);
            };
            self.expression(head, 1);
            // After a condition of several lines, the brace sets the body apart from it.
            if self.indent > indent {
                self.break_line(indent);
            }
            self.block(lines, indent);
        }
    }

    fn expression(&mut self, pieces: &[Piece], tail: usize) {
        if self.fits(width(pieces), tail) {
            return self.flat(pieces);
        }
        let has = |wanted: fn(&Piece) -> bool| pieces.iter().any(wanted).then_some(wanted);
        let indent = self.indent + INDENT;
        let all_fit = |parts: &[&[Piece]]| {
            self.fits(width(parts[0]), 0)
                && parts[1..]
                    .iter()
                    .all(|part| width(part).is_some_and(|it| indent + it + tail <= WIDTH))
        };
        let parts = match has(|it| matches!(it, Piece::Logical)) {
            Some(is_logical) => pieces.split(is_logical).collect(),
            None => [pieces.split(|it| matches!(it, Piece::Operator)).collect(), chain(pieces)]
                .into_iter()
                .find(|parts: &Vec<_>| parts.len() > 1 && all_fit(parts))
                .unwrap_or_default(),
        };
        let Some((last, earlier)) = parts.split_last() else { return self.in_turn(pieces, tail) };
        for part in earlier {
            self.expression(part, 0);
            self.break_line(indent);
        }
        self.expression(last, tail);
    }

    /// Breaks only within the lists that do not fit.
    fn in_turn(&mut self, pieces: &[Piece], tail: usize) {
        for (at, piece) in pieces.iter().enumerate() {
            let rest = &pieces[at + 1..];
            let tail = || match rest.iter().position(can_break) {
                Some(next) => width(&rest[..next]).unwrap_or(0) + 1,
                None => width(rest).unwrap_or(0) + tail,
            };
            match piece {
                Piece::List(list) if can_break(piece) && !self.fits(list.width, tail()) => {
                    self.broken_list(list, tail());
                }
                Piece::Text(text)
                    if text.starts_with('"') && !self.fits(Some(text.len()), tail()) =>
                {
                    self.long_string(text);
                }
                _ => self.flat(std::slice::from_ref(piece)),
            }
        }
    }

    fn broken_list(&mut self, list: &List, tail: usize) {
        let indent = self.indent;
        self.push_char(list.open);
        if let Some((last, earlier)) = list.items.split_last()
            && self.can_hug(list, earlier, last)
        {
            self.flat_items(earlier);
            self.push(if earlier.is_empty() { "" } else { ", " });
            self.pieces(last, tail + 1);
            return self.push_char(list.close());
        }
        let shares_lines = list.items.iter().all(|it| width(it).is_some_and(|it| it <= SHORT_ITEM));
        for (position, item) in list.items.iter().enumerate() {
            match shares_lines && position > 0 && self.fits(width(item), 2) {
                true => self.push(" "),
                false => self.break_line(indent + INDENT),
            }
            self.pieces(item, 1);
            let has_comma = position + 1 < list.items.len() || list.commas != Commas::Never;
            self.push(if has_comma { "," } else { "" });
        }
        self.break_line(indent);
        self.push_char(list.close());
    }

    /// Whether the last argument can start on the line of the call: `say(&[`, `catch(|| {`.
    fn can_hug(&self, list: &List, earlier: &[Line], last: &[Piece]) -> bool {
        let Some(opening) = last.iter().position(can_break) else { return false };
        let is_whole = opening + 1 == last.len();
        let is_literal = !matches!(&last[opening], Piece::List(inner) if inner.open == '(');
        let has_operator = last.iter().any(|it| matches!(it, Piece::Logical | Piece::Operator));
        let head: Option<usize> = earlier.iter().map(|it| Some(width(it)? + 2)).sum();
        let is_last_literal = is_whole && is_literal;
        let is_only_call =
            earlier.is_empty() && (is_whole || chain(last).len() == 1 && !self.fits_below(last));
        list.open == '('
            && list.commas != Commas::Always
            && !has_operator
            && (is_last_literal || is_only_call)
            && self.fits(head.zip(width(&last[..opening])).map(|(a, b)| a + b), 1)
    }

    fn fits_below(&self, item: &[Piece]) -> bool {
        width(item).is_some_and(|width| self.indent + INDENT + width < WIDTH)
    }

    /// Goes on below after each `\n` in it, as the script's own lines did. Rust skips the white space
    /// after a `\` at the end of a line, so a line that starts with a space stays where it is.
    fn long_string(&mut self, literal: &str) {
        let indent = self.column + 1;
        let (mut start, mut is_escaped) = (0, false);
        for (at, sign) in literal.char_indices() {
            let next = &literal[at + sign.len_utf8()..];
            if is_escaped && sign == 'n' && next != "\"" && !next.starts_with([' ', '\\']) {
                self.push(&literal[start..=at]);
                self.text.push_str("\\\n");
                self.text.extend(std::iter::repeat_n(' ', indent));
                (start, self.column) = (at + 1, indent);
            }
            is_escaped = sign == '\\' && !is_escaped;
        }
        self.push(&literal[start..]);
    }
}

/// `()` and `(12)` are not worth a line.
fn can_break(piece: &Piece) -> bool {
    match piece {
        Piece::List(list) => list.width.is_none_or(|width| width > 8),
        _ => matches!(piece, Piece::Block(_)),
    }
}

/// The parts of a chain of methods, each with the short ones that follow it.
fn chain<'p, 'a>(pieces: &'p [Piece<'a>]) -> Vec<&'p [Piece<'a>]> {
    let is_method = |piece: &Piece| matches!(piece, Piece::Method);
    let (mut parts, mut start) = (Vec::new(), 0);
    for at in (0..pieces.len()).filter(|&at| is_method(&pieces[at])) {
        let method = pieces[at + 1..].split(is_method).next().unwrap_or_default();
        if width(method).is_none_or(|width| width > SHORT_METHOD) {
            parts.push(&pieces[start..at]);
            start = at + 1;
        }
    }
    parts.push(&pieces[start..]);
    parts
}
