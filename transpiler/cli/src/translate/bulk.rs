//! How hard rustc may optimise: its time grows with the square of a function's length.

use syn::visit::{self, Visit};

use crate::limits::{FULLY_OPTIMISED, LIGHTLY_OPTIMISED};
use crate::report::{Message, Severity};

/// The function with the most operations that can fail, each of which is a branch for rustc.
#[derive(Debug, Default)]
pub struct Longest {
    name: String,
    operations: usize,
}

impl Longest {
    pub(super) fn of(file: &syn::File) -> Self {
        let mut counter = Counter::default();
        counter.visit_file(file);
        counter.longest
    }

    /// The `opt-level` that keeps rustc to about half a minute, unless any will.
    pub fn opt_level(&self) -> Option<u8> {
        match self.operations {
            count if count <= FULLY_OPTIMISED => None,
            count if count <= LIGHTLY_OPTIMISED => Some(1),
            _ => Some(0),
        }
    }

    /// Tells the user of a function that needs a lower `opt-level`, and of what follows from that.
    pub fn note(&self, script: &str, consequence: &str) -> Option<Message> {
        let (name, level) = (&self.name, self.opt_level()?);
        let text = format!(
            "`{name}` in `{script}` is very long, so {consequence} `opt-level={level}`; \
            shorter functions would run faster"
        );
        Some(Message::new(Severity::Note, text))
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
        let opt_level = |operations| {
            let body = "g()?;".repeat(operations);
            let text = format!("fn short() {{ g()?; }} impl S {{ fn long() {{ {body} }} }}");
            let longest = Longest::of(&syn::parse_str(&text).unwrap());
            assert_eq!((&*longest.name, longest.operations), ("long", operations));
            longest.opt_level()
        };
        assert_eq!(opt_level(FULLY_OPTIMISED), None);
        assert_eq!(opt_level(FULLY_OPTIMISED + 1), Some(1));
        assert_eq!(opt_level(LIGHTLY_OPTIMISED), Some(1));
        assert_eq!(opt_level(LIGHTLY_OPTIMISED + 1), Some(0));
    }
}
