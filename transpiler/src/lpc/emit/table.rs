//! The data of large literals.

use syn::{Expr as Rust, Item, Stmt};

use crate::lpc::mir::{Datum, Table};
use crate::rust::build;

/// `{ static TABLE: &[T] = &[..]; TABLE }`
pub fn table(table: &Table) -> Rust {
    let (ty, cells, write): (_, _, fn(&Datum) -> Rust) = match table {
        Table::Ints(cells) => (build::ty("i64"), cells, plain),
        Table::Floats(cells) => (build::ty("f64"), cells, plain),
        Table::Texts(cells) => (build::ty_ref(build::ty("str")), cells, plain),
        Table::Mixed(cells) => (build::ty("table::Cell"), cells, variant),
    };
    let import = matches!(table, Table::Mixed(_)).then(|| Item::Use(build::use_("table::Cell::*")));
    let data = build::borrow(build::array(cells.iter().map(write)));
    let data = Item::Static(build::static_("TABLE", build::ty_ref(build::ty_slice(ty)), data));
    let items = import.into_iter().chain([data]).map(Stmt::Item);
    build::block_expr(items.collect(), build::path("TABLE"))
}

fn plain(cell: &Datum) -> Rust {
    match cell {
        Datum::Int(int) => build::int(*int),
        Datum::Float(float) => build::float(*float),
        Datum::Text(text) => build::string(text),
        _ => variant(cell),
    }
}

fn variant(cell: &Datum) -> Rust {
    match *cell {
        Datum::Int(_) => build::call("Int", [plain(cell)]),
        Datum::Float(_) => build::call("Float", [plain(cell)]),
        Datum::Text(_) => build::call("Text", [plain(cell)]),
        Datum::Array(size) => build::call("Array", [build::count(size)]),
        Datum::Mapping(width, size) => build::call("Mapping", [width, size].map(build::count)),
        Datum::Computed => build::path("Computed"),
    }
}
