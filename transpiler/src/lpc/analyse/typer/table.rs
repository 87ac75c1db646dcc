//! Large literals become data, because rustc is slow on that much code.

use super::Typer;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Cell, Expr, Kind, Table};
use crate::lpc::hir::{self, ExprKind};

/// A literal with more constant parts is a table.
const MOST_CONSTANTS: usize = 512;

impl<'a> Typer<'_, 'a> {
    /// The items of an array literal as an owned array, if they make a table.
    pub(super) fn array_table(&mut self, items: &'a [hir::Expr]) -> Option<Expr> {
        let outline = Outline::of(items)?;
        let are_all = |kind: fn(&Cell) -> bool| self.optimizes() && outline.cells.iter().all(kind);
        let (item, table): (_, fn(_) -> _) = if are_all(|cell| matches!(cell, Cell::Int(_))) {
            (Ty::Int, Table::Ints)
        } else if are_all(|cell| matches!(cell, Cell::Float(_))) {
            (Ty::Float, Table::Floats)
        } else if are_all(|cell| matches!(cell, Cell::Text(_))) {
            (Ty::Str, Table::Texts)
        } else {
            let values = self.table_values(outline);
            return Some(if self.optimizes() { values } else { self.share(values) });
        };
        let (table, ty) = (Expr::helper(Kind::Table(table(outline.cells))), Ty::owned(&item));
        Some(match item {
            Ty::Str => Expr::runtime("table::texts", [table], ty),
            _ => Expr::runtime("Vec::from", [table], ty),
        })
    }

    /// The keys and values of a mapping literal, if they make a table.
    pub(super) fn mapping_table(&mut self, rows: &'a [Vec<hir::Expr>]) -> Option<Expr> {
        Some(self.table_values(Outline::of(rows.iter().flatten())?))
    }

    fn table_values(&mut self, outline: Outline<'a>) -> Expr {
        let computed = outline.computed.into_iter().map(|part| self.dynamic_of(part)).collect();
        let table = Expr::helper(Kind::Table(Table::Cells(outline.cells)));
        let arguments = [table, self.value_table(computed)];
        self.attempt(Expr::runtime("table::values", arguments, Ty::owned(&Ty::Any)))
    }
}

/// A literal's constant parts, with gaps for the others.
#[derive(Default)]
struct Outline<'a> {
    cells: Vec<Cell>,
    computed: Vec<&'a hir::Expr>,
}

impl<'a> Outline<'a> {
    fn of(parts: impl IntoIterator<Item = &'a hir::Expr>) -> Option<Self> {
        let mut outline = Self::default();
        parts.into_iter().for_each(|part| outline.add(part));
        (outline.cells.len() - outline.computed.len() > MOST_CONSTANTS).then_some(outline)
    }

    fn add(&mut self, part: &'a hir::Expr) {
        match &part.kind {
            ExprKind::Int(int) => self.cells.push(Cell::Int(*int)),
            ExprKind::Char(character) => self.cells.push(Cell::Int(*character as i64)),
            ExprKind::Float(float) => self.cells.push(Cell::Float(*float)),
            ExprKind::String(text) => self.cells.push(Cell::Text(text.clone())),
            ExprKind::Array(items) => {
                self.cells.push(Cell::Array(items.len()));
                items.iter().for_each(|item| self.add(item));
            }
            ExprKind::Mapping { width, rows } => {
                self.cells.push(Cell::Mapping(*width, rows.len() * (width + 1)));
                rows.iter().flatten().for_each(|cell| self.add(cell));
            }
            _ => {
                self.cells.push(Cell::Computed);
                self.computed.push(part);
            }
        }
    }
}
