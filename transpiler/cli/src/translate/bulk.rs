//! How hard rustc may optimise: its time grows with the square of a function's length.

use syn::visit::{self, Visit};

use crate::limits::{FULLY_OPTIMISED, LIGHTLY_OPTIMISED};

/// The function with the most operations that can fail, each of which is a branch for rustc.
#[derive(Debug, Default)]
pub struct Longest {
    pub name: String,
    pub operations: usize,
}

impl Longest {
    pub(super) fn of(file: &syn::File) -> Self {
        let mut counter = Counter::default();
        counter.visit_file(file);
        counter.longest
    }

    /// The flag that keeps rustc to about half a minute, unless none is needed.
    pub fn restraint(&self) -> Option<&'static str> {
        match self.operations {
            count if count <= FULLY_OPTIMISED => None,
            count if count <= LIGHTLY_OPTIMISED => Some("-Copt-level=1"),
            _ => Some("-Copt-level=0"),
        }
    }
}

#[derive(Default)]
struct Counter {
    operations: usize,
    longest: Longest,
}

impl Counter {
    fn count(&mut self, signature: &syn::Signature, body: &syn::Block) {
        let before = self.operations;
        self.visit_block(body);
        let operations = self.operations - before;
        if operations > self.longest.operations {
            self.longest = Longest { name: signature.ident.to_string(), operations };
        }
    }
}

impl Visit<'_> for Counter {
    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.count(&function.sig, &function.block);
    }

    fn visit_impl_item_fn(&mut self, function: &syn::ImplItemFn) {
        self.count(&function.sig, &function.block);
    }

    fn visit_expr_try(&mut self, attempt: &syn::ExprTry) {
        self.operations += 1;
        visit::visit_expr_try(self, attempt);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_longest_function_counts() {
        let restraint = |operations| {
            let body = "g()?;".repeat(operations);
            let text = format!("fn short() {{ g()?; }} impl S {{ fn long() {{ {body} }} }}");
            let longest = Longest::of(&syn::parse_str(&text).unwrap());
            assert_eq!((&*longest.name, longest.operations), ("long", operations));
            longest.restraint()
        };
        assert_eq!(restraint(FULLY_OPTIMISED), None);
        assert_eq!(restraint(FULLY_OPTIMISED + 1), Some("-Copt-level=1"));
        assert_eq!(restraint(LIGHTLY_OPTIMISED), Some("-Copt-level=1"));
        assert_eq!(restraint(LIGHTLY_OPTIMISED + 1), Some("-Copt-level=0"));
    }
}
