//! Reads the text of `prettyplease` as a tree of brackets.

use super::{Commas, Line, List, Piece, width};

/// Gives nothing if a comment stands within a statement, where joining lines would make code of it.
pub fn lines(printed: &str) -> Option<Vec<Line<'_>>> {
    let mut reader = Reader { text: printed, at: 0, has_stray_comment: false };
    let lines = reader.lines(0);
    (!reader.has_stray_comment && reader.rest().is_empty()).then_some(lines)
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    has_stray_comment: bool,
}

/// What the pieces that are being read lie in.
#[derive(Clone, Copy)]
enum Within {
    /// A block whose lines start at this column.
    Block(usize),
    List,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    fn skip_space(&mut self) -> &'a str {
        self.take(self.rest().len() - self.rest().trim_start().len())
    }

    fn is_at_end(&self) -> bool {
        self.rest().is_empty() || self.rest().starts_with([')', ']', '}'])
    }

    /// Up to the closing brace or the end of the text.
    fn lines(&mut self, column: usize) -> Vec<Line<'a>> {
        let mut lines = Vec::new();
        loop {
            let breaks = self.skip_space().matches('\n').count();
            if self.is_at_end() {
                return lines;
            }
            lines.extend((breaks > 1 && !lines.is_empty()).then(Vec::new));
            lines.push(match self.comment_length() {
                Some(length) => vec![Piece::Text(self.take(length))],
                None => self.pieces(Within::Block(column)),
            });
        }
    }

    fn comment_length(&self) -> Option<usize> {
        let rest = self.rest();
        match rest.get(..2)? {
            "//" => Some(rest.find('\n').unwrap_or(rest.len())),
            "/*" => Some(rest.find("*/").map_or(rest.len(), |end| end + 2)),
            _ => None,
        }
    }

    /// Up to the end of a line of a block, or of an item of a list.
    fn pieces(&mut self, within: Within) -> Line<'a> {
        let mut pieces = Vec::new();
        // The commas in `|a, b|` and in `Map<K, V>` part no items.
        let (mut is_in_bars, mut angles) = (false, 0);
        while !self.is_at_end() {
            let rest = self.rest();
            self.has_stray_comment |= self.comment_length().is_some();
            let follows_operand = self.text[..self.at].ends_with([')', ']', '}', '?']);
            match rest.as_bytes()[0] {
                b',' if matches!(within, Within::List) && !is_in_bars && angles == 0 => break,
                b'(' | b'[' | b'{' => pieces.push(self.brackets()),
                b' ' | b'\n' => match self.gap(within, is_in_bars, &pieces) {
                    Some(gap) => pieces.extend(gap),
                    None => break,
                },
                b'.' if follows_operand && starts_method(rest) => {
                    pieces.extend([Piece::Method, Piece::Text(self.take(1))]);
                }
                b'|' if !rest.starts_with("||") => {
                    is_in_bars = !is_in_bars && !rest[1..].starts_with([' ', '=', '\n']);
                    pieces.push(Piece::Text(self.take(1)));
                }
                first => {
                    let is_attached = self.text[..self.at].ends_with(|it: char| it != ' ');
                    let word = self.take(word_length(rest));
                    angles += i32::from(first == b'<' && word == "<" && is_attached);
                    angles -= i32::from(word == ">" && is_attached && angles > 0);
                    pieces.push(Piece::Text(word));
                }
            }
        }
        pieces
    }

    /// What white space stands for, unless it ends a line or an item.
    fn gap(
        &mut self,
        within: Within,
        is_in_bars: bool,
        before: &[Piece],
    ) -> Option<Option<Piece<'a>>> {
        let (start, space) = (self.at, self.skip_space());
        let rest = self.rest();
        let is_continued = |column| {
            let opens_body = rest.starts_with('{') && !self.text[..start].ends_with([';', '}']);
            let is_indented = space.len() - space.rfind('\n').map_or(0, |at| at + 1) > column;
            !space.contains('\n') || is_indented || opens_body || starts_method(rest)
        };
        if self.is_at_end() || matches!(within, Within::Block(column) if !is_continued(column)) {
            self.at = if matches!(within, Within::List) { self.at } else { start };
            return None;
        }
        let word = rest.split([' ', '\n']).next().unwrap_or_default();
        let is_closure = matches!(before.last(), Some(Piece::Text("=" | "move" | "=>")));
        Some(match word {
            _ if starts_method(rest) => {
                let is_in_chain = !self.text[..start].ends_with(|it: char| it.is_alphanumeric());
                is_in_chain.then_some(Piece::Method)
            }
            "&&" | "||" if !is_closure => Some(Piece::Logical),
            "+" | "-" | "*" | "/" | "%" | "==" | "!=" | "|" if !is_in_bars => Some(Piece::Operator),
            _ => Some(Piece::Text(" ")),
        })
    }

    fn brackets(&mut self) -> Piece<'a> {
        let before = &self.text[..self.at];
        let open = self.take(1).chars().next().unwrap_or('(');
        if open == '{' && self.rest().starts_with('\n') {
            let first = self.rest().trim_start_matches('\n');
            let lines = self.lines(first.len() - first.trim_start_matches(' ').len());
            self.take(self.rest().len().min(1));
            return Piece::Block(lines);
        }
        let (mut items, mut has_last_comma) = (Vec::new(), false);
        loop {
            self.skip_space();
            if self.is_at_end() {
                break;
            }
            items.push(self.pieces(Within::List));
            has_last_comma = self.rest().starts_with(',');
            self.take(has_last_comma.into());
        }
        self.take(self.rest().len().min(1));
        let is_attached = before.ends_with(|it: char| it.is_alphanumeric() || "_)]>?".contains(it));
        let is_call = open == '(' && is_attached;
        let is_repeat = items.iter().flatten().any(|it| matches!(it, Piece::Text(";")));
        let commas = match open {
            _ if is_repeat => Commas::Never,
            // A macro may not expect one.
            '(' if before.ends_with('!') && !has_last_comma => Commas::Never,
            _ if items.len() > 1 || is_call && !before.ends_with("pub") => Commas::IfBroken,
            '(' if has_last_comma => Commas::Always,
            '[' if !is_attached
                && !before.ends_with('#')
                && !before.ends_with("#!")
                && is_value(&items) =>
            {
                Commas::IfBroken
            }
            _ => Commas::Never,
        };
        let padding =
            if open == '{' && !before.ends_with("::") && !items.is_empty() { 2 } else { 0 };
        let frame = 2 + padding + usize::from(commas == Commas::Always);
        let widths: Option<usize> = items.iter().map(|item| width(item)).sum();
        let width = widths.map(|sum| sum + 2 * items.len().saturating_sub(1) + frame);
        Piece::List(List { open, is_padded: padding > 0, items, commas, width })
    }
}

/// Whether the one item in `[..]` is no type, as in `&[Value]`, where a comma would be an error.
fn is_value(items: &[Line]) -> bool {
    let is_code = |piece: &Piece| match piece {
        Piece::Text(text) => text.starts_with(['"', '.', '?']),
        _ => matches!(piece, Piece::Method | Piece::Block(_)),
    };
    let is_call = |pair: &[Piece]| {
        matches!(pair, [Piece::Text(name), Piece::List(list)]
        if list.open == '(' && name.starts_with(char::is_alphabetic) && !["fn", "Fn", "FnMut"].contains(name))
    };
    items.iter().any(|item| item.iter().any(is_code) || item.windows(2).any(is_call))
}

fn starts_method(text: &str) -> bool {
    text.strip_prefix('.').is_some_and(|name| name.starts_with(char::is_alphabetic))
}

/// The length of the string, character, name or sign that `text` starts with.
fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    match bytes {
        [b'"', ..] => quoted_length(bytes),
        [b'\'', b'\\', ..] => quoted_length(bytes),
        [b'\'', ..] if text.chars().nth(2) == Some('\'') => quoted_length(bytes),
        [b'|', b'|', ..] | [b'-' | b'=', b'>', ..] | [b'<', b'<' | b'=', ..] | [b'.', b'.', ..] => {
            2
        }
        _ => raw_string_length(text).unwrap_or_else(|| {
            let name =
                text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len());
            name.max(text.chars().next().map_or(0, char::len_utf8))
        }),
    }
}

fn quoted_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while at < bytes.len() && bytes[at] != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len().min(at + 1)
}

fn raw_string_length(text: &str) -> Option<usize> {
    let fenced = text.strip_prefix('r').or_else(|| text.strip_prefix("br"))?;
    let content = fenced.trim_start_matches('#').strip_prefix('"')?;
    let end = format!("\"{}", &fenced[..fenced.len() - content.len() - 1]);
    Some(text.len() - content.len() + content.find(&end)? + end.len())
}
