//! The output of `sprintf`: padding, and the columns and tables that run on below a line.

use std::mem;

use super::blocks::{Block, Progress};
use super::field::{Alignment, Field, Padding};
use crate::efun::buffer::Buffer;
use crate::efun::layout;
use crate::{Result, Str};

#[derive(Default)]
pub(super) struct Page {
    out: Buffer,
    /// An offset in the present line, and the width of the line up to there.
    measured: (usize, usize),
    /// Where the blanks at the end start that a newline would remove.
    spare_blanks: Option<usize>,
    /// The blocks that have further lines, each with the column at which it starts.
    unfinished: Vec<(usize, Block)>,
    /// Whether the latest line of a column ended with a newline of its own.
    owes_newline: bool,
}

impl Page {
    pub fn push(&mut self, text: &str) -> Result<()> {
        if let Some(start) = self.spare_blanks.take()
            && text.starts_with('\n')
        {
            self.column();
            self.measured = (start, self.measured.1.saturating_sub(self.out.len() - start));
            self.out.truncate(start);
        }
        self.out.push(text)
    }

    pub fn push_text(&mut self, text: &str, field: &Field) -> Result<()> {
        if field.alignment == Alignment::Justified
            && field.width > 0
            && !text.is_empty()
            && !text.ends_with('\n')
        {
            return self.push_justified(text, field.width);
        }
        self.push_aligned("", text, field)
    }

    pub fn push_number(&mut self, number: &str, field: &Field) -> Result<()> {
        let has_sign = field.padding == Padding::Zeros && number.starts_with(['+', '-', ' ']);
        let (sign, digits) = number.split_at(has_sign.into());
        self.push_aligned(sign, digits, field)
    }

    /// The `sign` goes before any padding.
    pub fn push_aligned(&mut self, sign: &str, text: &str, field: &Field) -> Result<()> {
        if field.width == 0 && sign.is_empty() {
            return self.push(text);
        }
        let spare = field.width.saturating_sub(sign.len() + layout::width(text));
        let after = match field.alignment {
            Alignment::Right => 0,
            Alignment::Centre => spare / 2,
            Alignment::Left | Alignment::Justified => spare,
        };
        self.out.push(sign)?;
        self.pad(spare - after, &field.padding)?;
        if spare > after && !text.is_empty() {
            // A newline that the text starts with keeps its own padding.
            self.spare_blanks = None;
        }
        self.push(text)?;
        self.pad(
            after,
            if field.padding == Padding::Zeros { &Padding::Blanks } else { &field.padding },
        )
    }

    /// The first gaps take the blanks that do not divide evenly.
    pub fn push_justified(&mut self, text: &str, width: usize) -> Result<()> {
        let words: Vec<_> = text.split(' ').filter(|word| !word.is_empty()).collect();
        let gaps = words.len().saturating_sub(1);
        let blanks =
            width.saturating_sub(words.iter().map(|word| layout::width(word)).sum()).max(gaps);
        for (index, word) in words.iter().enumerate() {
            self.push(word)?;
            if index < gaps {
                self.out.repeat(" ", blanks / gaps + usize::from(index < blanks % gaps))?;
            }
        }
        Ok(())
    }

    pub fn pad(&mut self, columns: usize, padding: &Padding) -> Result<()> {
        if columns == 0 {
            return Ok(());
        }
        self.spare_blanks = (*padding == Padding::Blanks).then_some(self.out.len());
        let text = match padding {
            Padding::Blanks => return self.out.repeat(" ", columns),
            Padding::Zeros => return self.out.repeat("0", columns),
            Padding::Text(text) => text,
        };
        let width = layout::width(text);
        if width == 0 {
            return self.out.repeat(text, columns);
        }
        self.out.repeat(text, columns / width)?;
        let mut missing = columns % width;
        for glyph in layout::glyphs(text) {
            if missing > 0 {
                self.out.push(glyph.text)?;
                missing = missing.saturating_sub(glyph.width);
            }
        }
        Ok(())
    }

    /// Writes the first line of `block`. The others follow when this line ends.
    pub fn push_block(&mut self, block: Block) -> Result<()> {
        let start = self.column();
        self.continue_block(start, block)
    }

    fn continue_block(&mut self, start: usize, mut block: Block) -> Result<()> {
        let progress = block.write_line(self)?;
        if block.is_column() {
            self.owes_newline = progress == Progress::EndedWithNewline;
        }
        if progress == Progress::Unfinished {
            self.unfinished.push((start, block));
        }
        Ok(())
    }

    fn column(&mut self) -> usize {
        let (offset, width) = self.measured;
        self.measured = (self.out.len(), width + layout::width(&self.out[offset..]));
        self.measured.1
    }

    /// A newline in the format.
    pub fn end_line(&mut self) -> Result<()> {
        let had_unfinished = self.finish_blocks()?;
        if mem::take(&mut self.owes_newline) && !had_unfinished {
            self.newline()?;
        }
        self.newline()
    }

    pub fn finish(mut self) -> Result<Str> {
        self.finish_blocks()?;
        if self.owes_newline {
            self.newline()?;
        }
        self.out.finish()
    }

    /// Tells whether there was anything left to write.
    fn finish_blocks(&mut self) -> Result<bool> {
        let had_unfinished = !self.unfinished.is_empty();
        while !self.unfinished.is_empty() {
            self.newline()?;
            self.owes_newline = false;
            for (start, block) in mem::take(&mut self.unfinished) {
                let indent = start.saturating_sub(self.column());
                self.pad(indent, &Padding::Blanks)?;
                self.continue_block(start, block)?;
            }
        }
        Ok(had_unfinished)
    }

    fn newline(&mut self) -> Result<()> {
        if let Some(start) = self.spare_blanks.take() {
            self.out.truncate(start);
        }
        self.out.push("\n")?;
        self.measured = (self.out.len(), 0);
        Ok(())
    }
}
