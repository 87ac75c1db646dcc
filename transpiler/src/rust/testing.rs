//! Printing for the tests of this folder.

use syn::{Item, Stmt};

use super::build;

pub fn print_item(item: Item) -> String {
    prettyplease::unparse(&build::file(vec![item]))
}

/// A function `f` with this body, as the command would print it.
pub fn print_body(stmts: Vec<Stmt>) -> String {
    print_item(Item::Fn(build::function("f", [], None, stmts)))
}
