//! The pieces of Rust in a script: paths, calls of macros, and what `macro_rules!` has put in.
//! The script's text has a name in the place of each.

use lpc_transpiler::rust::snippet::PLACEHOLDER;
use proc_macro::{Spacing, TokenStream, TokenTree};

pub struct Fragment {
    name: String,
    pub tokens: TokenStream,
    /// Whether it needs parentheses.
    pub is_expression: bool,
}

#[derive(Default)]
pub struct Fragments {
    /// Starts their names, and none of the author's.
    prefix: String,
    all: Vec<Fragment>,
}

impl Fragments {
    pub fn for_script(text: &str) -> Self {
        let mut prefix = PLACEHOLDER.to_owned();
        while text.contains(&prefix) {
            prefix.push('0');
        }
        Self { prefix, all: Vec::new() }
    }

    /// The name for a piece. It ends in a path's last word, whose case tells a constant.
    pub fn add(&mut self, tokens: &[TokenTree], is_expression: bool) -> String {
        let word = match tokens {
            [_, .., TokenTree::Ident(last)] => last.to_string().replace('#', ""),
            _ => String::new(),
        };
        let name = format!("{}{}_{word}", self.prefix, self.all.len());
        let tokens = tokens.iter().cloned().collect();
        self.all.push(Fragment { name: name.clone(), tokens, is_expression });
        name
    }

    /// The name for a field that the script cannot spell. All its mentions get the same.
    pub fn add_field(&mut self, field: TokenTree) -> String {
        let is_same = |known: &&Fragment| known.tokens.to_string() == field.to_string();
        let known = self.all.iter().find(is_same).map(|known| known.name.clone());
        known.unwrap_or_else(|| self.add(&[field], false))
    }

    pub fn named(&self, name: &str) -> Option<&Fragment> {
        let (number, _) = name.strip_prefix(&self.prefix)?.split_once('_')?;
        self.all.get(number.parse::<usize>().ok()?)
    }

    /// A message with the pieces as they were written.
    pub fn restored(&self, message: String) -> String {
        let restore = |text: String, it: &Fragment| {
            text.replace(&it.name, &it.tokens.to_string().replace(" :: ", "::"))
        };
        self.all.iter().fold(message, restore)
    }
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// How many of the tokens after a name belong to its path: `::Idle`, `::<u8>::new`, `![1, 2]`.
pub fn rest_of_path(tokens: &[TokenTree]) -> usize {
    let is_joint =
        |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.spacing() == Spacing::Joint);
    let own = match tokens {
        [bang, TokenTree::Group(_), ..] if is_punct(bang, '!') => return 2,
        [first, second, next, ..]
            if is_punct(first, ':') && is_joint(first) && is_punct(second, ':') =>
        {
            let mut depth = 0;
            let closes = |token: &TokenTree| {
                depth += i32::from(is_punct(token, '<')) - i32::from(is_punct(token, '>'));
                depth == 0
            };
            let is_segment = matches!(next, TokenTree::Ident(_)) || is_punct(next, '<');
            tokens[2..].iter().position(closes).filter(|_| is_segment).map(|last| last + 3)
        }
        _ => None,
    };
    own.map_or(0, |own| own + rest_of_path(&tokens[own..]))
}
