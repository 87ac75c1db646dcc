//! Mapping and struct literals, and large literals of any kind.
//!
//! rustc's time grows with the square of an expression, since each `?` in it must drop all that
//! was made before. So many constants become data, and many computed parts are made in batches.

use super::builder::LONGEST_BUFFER;
use super::{Builder, expr, member};
use crate::lpc::analyse::references::gives_reference;
use crate::lpc::analyse::usage::weight;
use crate::lpc::hir::{self, ExprKind, StructRef, Type};
use crate::lpc::mir::{Datum, Expr, Kind, Op, Routine, Stmt, Storage, Table, Ty};

/// A literal with more constant parts is a table.
const MOST_CONSTANTS: usize = 512;

/// Parts with more nodes are made in batches, of about a quarter of that.
const MOST_NODES: usize = 160;

pub fn mapping<'a>(cx: &mut Builder<'_, 'a>, width: usize, rows: &'a [Vec<hir::Expr>]) -> Expr {
    if rows.is_empty() && width == 1 {
        return Expr::pure(Op::EmptyMapping, []);
    }
    let cells = match Outline::of(rows.iter().flatten()) {
        Some(outline) => outline.values(cx),
        None => values(cx, &rows.iter().flatten().collect::<Vec<_>>()),
    };
    cx.apply(Op::MappingFromRows, [Expr::count(width), cells])
}

pub fn structure<'a>(
    cx: &mut Builder<'_, 'a>,
    definition: StructRef,
    given: &'a [(usize, hir::Expr)],
) -> Expr {
    let members = &cx.solver.context.library[definition.program].structs[definition.index].members;
    let mut values = vec![Expr::pure(Op::Zero, []); members.len()];
    let is_in_order = given.is_sorted_by(|(earlier, _), (later, _)| earlier < later);
    let mut setup = Vec::new();
    for (index, source) in given {
        let (name, declared) = &members[*index];
        let value = expr::checked(cx, source, declared);
        member::initialise(cx, (definition, *index), &value.ty);
        let value = if is_in_order { value } else { cx.hoist(value, name, &mut setup) };
        values[*index] = cx.dynamic(value);
    }
    let omitted = (0..members.len()).filter(|index| given.iter().all(|(it, _)| it != index));
    omitted.for_each(|index| member::initialise(cx, (definition, index), &Ty::Int));
    let definition = Expr::helper(Kind::StructType(definition)).borrow();
    expr::boxed(Op::NewStruct, [definition, Expr::list(values)]).after(setup)
}

/// An array literal, if it is too large for one expression.
pub fn large_array<'a>(cx: &mut Builder<'_, 'a>, items: &'a [hir::Expr]) -> Option<Expr> {
    let values = match Outline::of(items) {
        Some(outline) if cx.optimises() => return Some(outline.array(cx)),
        Some(outline) => outline.values(cx),
        None if items.iter().all(|item| matches!(item.ty, Type::Int | Type::Float)) => return None,
        None => {
            let items: Vec<_> = items.iter().collect();
            needs_batches(&items).then(|| in_batches(cx, &items))?
        }
    };
    Some(if cx.optimises() { values } else { cx.share(values) })
}

/// `Value`s for the runtime to move into a collection.
fn values<'a>(cx: &mut Builder<'_, 'a>, parts: &[&'a hir::Expr]) -> Expr {
    if needs_batches(parts) {
        return in_batches(cx, parts);
    }
    let values: Vec<Expr> = parts.iter().map(|part| expr::dynamic(cx, part)).collect();
    if values.len() <= LONGEST_BUFFER {
        Expr::list(values)
    } else {
        Expr::new(Kind::Vector(values), Ty::owned(&Ty::Any))
    }
}

fn needs_batches(parts: &[&hir::Expr]) -> bool {
    let compound = parts.iter().map(|part| weight(part)).filter(|&nodes| nodes > 1);
    parts.len() > 1 && compound.sum::<usize>() > MOST_NODES && !parts.iter().any(|it| suspends(it))
}

/// A batch is a closure, across which a coroutine cannot wait.
fn suspends(part: &hir::Expr) -> bool {
    let mut found = false;
    part.walk(&mut |it| {
        found |= matches!(it.kind, ExprKind::Yield { .. } | ExprKind::Await { .. })
    });
    found
}

/// `{ let parts = Vec::new(); table::extend(&mut parts, || Ok([a, b]))?; ...; parts }`
fn in_batches<'a>(cx: &mut Builder<'_, 'a>, parts: &[&'a hir::Expr]) -> Expr {
    let ty = Ty::owned(&Ty::Any);
    let variable = cx.temporary("parts", ty.clone(), Storage::Plain);
    let mut setup = vec![Stmt::Let(variable, Expr::new(Kind::Vector(Vec::new()), ty.clone()))];
    let all = Expr::new(Kind::Variable(variable), ty);
    let mut nodes = 0;
    let ends_batch = |part: &&hir::Expr| {
        nodes = (nodes + weight(part)).min(MOST_NODES / 4) % (MOST_NODES / 4);
        nodes == 0
    };
    for batch in parts.split_inclusive(ends_batch) {
        let make = cx.rust_closure(|cx| {
            let values = batch.iter().map(|part| expr::dynamic(cx, part)).collect();
            Routine { body: vec![Stmt::Return(Expr::list(values))], ..Routine::default() }
        });
        let extend = Expr::operation(Op::ExtendTable, [all.clone().borrow_mut(), make], Ty::Unit);
        setup.push(Stmt::Expr(cx.perform(extend, Op::ExtendTable.effects(), None)));
    }
    all.after(setup)
}

/// A literal's constant parts, with gaps for the others.
#[derive(Default)]
struct Outline<'a> {
    data: Vec<Datum>,
    computed: Vec<&'a hir::Expr>,
}

impl<'a> Outline<'a> {
    fn of(parts: impl IntoIterator<Item = &'a hir::Expr>) -> Option<Self> {
        let mut outline = Self::default();
        parts.into_iter().for_each(|part| outline.add(part));
        (outline.data.len() - outline.computed.len() > MOST_CONSTANTS).then_some(outline)
    }

    fn add(&mut self, part: &'a hir::Expr) {
        match &part.kind {
            ExprKind::Int(int) => self.data.push(Datum::Int(*int)),
            ExprKind::Char(character) => self.data.push(Datum::Int(*character as i64)),
            ExprKind::Float(float) => self.data.push(Datum::Float(*float)),
            ExprKind::String(text) => self.data.push(Datum::Text(text.clone())),
            ExprKind::Array(items) if !items.iter().any(gives_reference) => {
                self.data.push(Datum::Array(items.len()));
                items.iter().for_each(|item| self.add(item));
            }
            ExprKind::Mapping { width, rows } => {
                self.data.push(Datum::Mapping(*width, rows.len() * (width + 1)));
                rows.iter().flatten().for_each(|cell| self.add(cell));
            }
            _ => {
                self.data.push(Datum::Computed);
                self.computed.push(part);
            }
        }
    }

    /// An owned array, with the narrowest type of item.
    fn array(self, cx: &mut Builder<'_, 'a>) -> Expr {
        let are_all = |kind: fn(&Datum) -> bool| self.data.iter().all(kind);
        let (op, item, table) = if are_all(|it| matches!(it, Datum::Int(_))) {
            (Op::ToVec, Ty::Int, Table::Ints(self.data))
        } else if are_all(|it| matches!(it, Datum::Float(_))) {
            (Op::ToVec, Ty::Float, Table::Floats(self.data))
        } else if are_all(|it| matches!(it, Datum::Text(_))) {
            (Op::TableOfTexts, Ty::Str, Table::Texts(self.data))
        } else {
            return self.values(cx);
        };
        Expr::pure_as(op, [Expr::helper(Kind::Table(table))], Ty::owned(&item))
    }

    fn values(self, cx: &mut Builder<'_, 'a>) -> Expr {
        let operands =
            [Expr::helper(Kind::Table(Table::Mixed(self.data))), values(cx, &self.computed)];
        cx.apply_as(Op::TableOfValues, operands, Ty::owned(&Ty::Any))
    }
}
