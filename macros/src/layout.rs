//! Recovers the white space between a macro's tokens from their positions.
//!
//! A token that `macro_rules!` has put in carries the position of that macro's argument. Its place
//! among its neighbours is that of the `$name` which it replaced, and the call's text shows that.

use proc_macro::Span;

/// A line and a column, both counted from 1.
type Position = (usize, usize);

pub enum Gap {
    None,
    Space,
    Lines(usize),
    /// The two tokens were not written side by side.
    Unknown,
}

pub struct Layout {
    file: String,
    start: Position,
    end: Position,
    /// The lines of the call, from `start` on.
    lines: Vec<Vec<char>>,
    /// Where the last token of the call itself, or its last `$name`, ends.
    cursor: Position,
    /// Where the last token ends, and whether that is in the call.
    previous: Option<(Position, bool)>,
    /// Line breaks that are in the text already, ahead of the positions.
    extra_lines: usize,
}

fn bounds(span: Span) -> (Position, Position) {
    ((span.line(), span.column()), (span.end().line(), span.end().column()))
}

impl Default for Layout {
    fn default() -> Self {
        let call = Span::call_site();
        let (start, end) = bounds(call);
        let text = " ".repeat(start.1.saturating_sub(1)) + &call.source_text().unwrap_or_default();
        let lines = text.lines().map(|line| line.chars().collect()).collect();
        Self { file: call.file(), start, end, lines, cursor: start, previous: None, extra_lines: 0 }
    }
}

impl Layout {
    pub fn is_written_here(&self, span: Span) -> bool {
        let (start, end) = bounds(span);
        self.start <= start && end <= self.end && span.file() == self.file
    }

    /// Passes over the tokens up to `last`, for which the previous one stands.
    pub fn skip_to(&mut self, last: Span) {
        let (_, end) = bounds(last);
        if let Some((previous, is_here)) = &mut self.previous
            && previous.0 == end.0
        {
            *previous = end.max(*previous);
            self.cursor = if *is_here { *previous } else { self.cursor };
        }
    }

    pub fn count_extra_line(&mut self) {
        self.extra_lines += 1;
    }

    /// What stands between the last token and this one. The first is put on its own line number.
    pub fn gap_before(&mut self, span: Span, is_inside_argument: bool) -> Gap {
        let here = match self.is_written_here(span) {
            true => Some(bounds(span)),
            false if is_inside_argument => None,
            false => self.next_variable(),
        };
        let (start, end) = here.unwrap_or_else(|| bounds(span));
        self.cursor = here.map_or(self.cursor, |(_, end)| end);
        let extra_lines = std::mem::take(&mut self.extra_lines);
        match self.previous.replace((end, here.is_some())) {
            None => Gap::Lines(start.0.saturating_sub(1)),
            Some((last, was_here)) if was_here != here.is_some() || start < last => Gap::Unknown,
            Some((last, _)) if start.0 > last.0 => Gap::Lines(start.0 - last.0 - extra_lines),
            // An editor's expansion has no positions: all its tokens are empty, and in one place.
            Some(_) if start == end => Gap::Unknown,
            Some((last, _)) if start == last => Gap::None,
            Some(_) => Gap::Space,
        }
    }

    /// Where the next `$name` of the call stands, unless a repetition comes first.
    fn next_variable(&self) -> Option<(Position, Position)> {
        let first = self.cursor.0.checked_sub(self.start.0)?;
        self.lines.iter().enumerate().skip(first).find_map(|(number, line)| {
            let skipped = if number == first { self.cursor.1.saturating_sub(1) } else { 0 };
            let dollar = skipped + line.get(skipped..)?.iter().position(|&c| c == '$')?;
            let name = line[dollar + 1..].iter().take_while(|c| c.is_alphanumeric() || **c == '_');
            let (number, length) = (self.start.0 + number, name.count());
            Some((length > 0).then_some(((number, dollar + 1), (number, dollar + length + 2))))
        })?
    }
}
