//! Fields of several lines: columns (`%=s`) and tables (`%#s`).

use super::field::{Alignment, Field, Padding};
use super::page::Page;
use crate::efun::layout::{self, Ending};
use crate::{Result, Str};

/// The blanks between the columns of a table that chooses their number itself.
const GUTTER: usize = 2;

pub(super) struct Block {
    /// For a table, its width is that of one cell.
    field: Field,
    content: Content,
}

enum Content {
    Column {
        text: Str,
        written: usize,
    },
    /// The cells run down each column in turn.
    Table {
        cells: Vec<Str>,
        rows: usize,
        row: usize,
    },
}

#[derive(PartialEq)]
pub(super) enum Progress {
    Unfinished,
    Ended,
    EndedWithNewline,
}

impl Block {
    pub fn column(text: &Str, field: &Field) -> Self {
        Self { field: field.clone(), content: Content::Column { text: text.clone(), written: 0 } }
    }

    pub fn table(text: &str, field: &Field) -> Self {
        let cells: Vec<_> =
            text.strip_suffix('\n').unwrap_or(text).split('\n').map(Str::from).collect();
        let widest = cells.iter().map(|cell| layout::width(cell)).max().unwrap_or(0);
        let columns = match field.precision {
            0 => (field.width / (widest + GUTTER)).max(1),
            columns => columns,
        };
        Self {
            field: Field { width: field.width / columns, ..field.clone() },
            content: Content::Table { rows: cells.len().div_ceil(columns), cells, row: 0 },
        }
    }

    pub fn is_column(&self) -> bool {
        matches!(self.content, Content::Column { .. })
    }

    pub fn write_line(&mut self, page: &mut Page) -> Result<Progress> {
        let field = &self.field;
        match &mut self.content {
            Content::Column { text, written } => {
                let columns = if field.precision > 0 { field.precision } else { field.width };
                let line = layout::first_line(&text[*written..], columns, columns);
                *written = text.len() - line.rest.len();
                if field.alignment == Alignment::Justified
                    && line.ending == Ending::Wrapped
                    && line.has_more
                {
                    page.push_justified(line.text, field.width)?;
                } else {
                    page.push_aligned("", line.text, field)?;
                }
                Ok(match line.ending {
                    _ if line.has_more => Progress::Unfinished,
                    Ending::Newline => Progress::EndedWithNewline,
                    _ => Progress::Ended,
                })
            }
            Content::Table { cells, rows, row } => {
                for column in cells.chunks(*rows) {
                    match column.get(*row) {
                        Some(cell) => page.push_aligned("", cell, field)?,
                        None => page.pad(field.width, &Padding::Blanks)?,
                    }
                }
                *row += 1;
                Ok(if row < rows { Progress::Unfinished } else { Progress::Ended })
            }
        }
    }
}
