//! Breaks the lines of printed Rust much as rustfmt would.
//!
//! `prettyplease` gets spaces and parentheses right, but it indents a call's arguments twice when a
//! method follows, and gives each `.at(9)?` a line of its own:
//!
//! ```text
//! say(                                     say(&[
//!         &[                                   concat(&[&name, &" leaves.\n"]).at(9)?.into(),
//!             concat(&[&name, ...])        ]).at(9)?;
//!                 .at(9)?
//! ```
//!
//! So its text is read as a tree of brackets and written again. Only white space and trailing
//! commas change.

mod read;
mod write;

/// The same Rust, with other line breaks.
pub fn reflow(printed: &str) -> String {
    read::lines(printed).map_or_else(|| printed.to_owned(), |lines| write::lines(&lines))
}

/// One statement, item, field, arm, attribute or comment, which starts on a line of its own. An
/// empty one is a blank line.
type Line<'a> = Vec<Piece<'a>>;

enum Piece<'a> {
    /// Code without brackets, a string, or a comment.
    Text(&'a str),
    /// Before `&&` or `||`: a space, or a line break.
    Logical,
    /// Before any other binary operator: the same.
    Operator,
    /// Before the `.` of a method in a chain: nothing, or a line break.
    Method,
    List(List<'a>),
    /// Braces that `prettyplease` has put on several lines.
    Block(Vec<Line<'a>>),
}

/// Items between commas, in brackets of any kind.
struct List<'a> {
    open: char,
    /// `{ a, b }`, as opposed to the `{a, b}` of an import.
    is_padded: bool,
    items: Vec<Line<'a>>,
    commas: Commas,
    /// On one line, unless it holds a block.
    width: Option<usize>,
}

/// Whether the last item has a comma.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Commas {
    /// Where each item has its own line: `f(a, b)`.
    IfBroken,
    /// `(a,)`
    Always,
    /// `(a + b)`, `rows[i]`, `[0; 3]`, `{ value }`
    Never,
}

impl List<'_> {
    fn close(&self) -> char {
        match self.open {
            '(' => ')',
            '[' => ']',
            _ => '}',
        }
    }
}

/// The width of `pieces` on one line, if they can stand on one.
fn width(pieces: &[Piece]) -> Option<usize> {
    let of = |piece: &Piece| match piece {
        Piece::Text(text) => Some(text.chars().count()),
        Piece::Logical | Piece::Operator => Some(1),
        Piece::Method => Some(0),
        Piece::List(list) => list.width,
        Piece::Block(_) => None,
    };
    pieces.iter().map(of).sum()
}

#[cfg(test)]
mod tests;
