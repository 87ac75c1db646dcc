//! Rewrites a PCRE pattern in the engine's syntax, which agrees on groups and most escapes.

use super::options::*;
use super::syntax::{GRAPHEME, Pattern, push_literal};

type Translated<T = ()> = Result<T, &'static str>;

const HORIZONTAL_SPACE: &str = r"\t\p{Zs}";
const VERTICAL_SPACE: &str = r"\n-\r\x{85}\x{2028}\x{2029}";

/// PCRE's anchors treat a newline at the very end specially. Saying so takes look-around, which
/// is slow, so it is said only for texts that have one (`has_final_newline`).
pub(super) fn translate(
    pattern: &str,
    options: Options,
    has_final_newline: bool,
) -> Translated<String> {
    let flags = [(CASELESS, "(?i)"), (DOTALL, "(?s)"), (UNGREEDY, "(?U)")];
    let mut translator = Translator {
        pattern: Pattern::new(pattern),
        out: flags.iter().filter(|(flag, _)| options.has(*flag)).map(|(_, text)| *text).collect(),
        options,
        outer_options: Vec::new(),
        groups: 0,
        has_final_newline,
    };
    while let Some(character) = translator.pattern.next() {
        translator.item(character)?;
    }
    Ok(translator.out)
}

struct Translator<'a> {
    pattern: Pattern<'a>,
    out: String,
    /// `(?m)` and `(?x)` change these up to the end of their group.
    options: Options,
    outer_options: Vec<Options>,
    groups: u32,
    has_final_newline: bool,
}

impl Translator<'_> {
    fn item(&mut self, character: char) -> Translated {
        let is_extended = self.options.has(EXTENDED);
        match character {
            '\\' => self.escape()?,
            '[' => self.class()?,
            '(' => self.open_group(),
            ')' => {
                self.options = self.outer_options.pop().ok_or("unmatched )")?;
                self.out.push(')');
            }
            '^' if self.pattern.rest.starts_with(['*', '+', '?']) => {
                return Err("nothing to repeat");
            }
            '^' => self.out.push_str(self.line_start()),
            '$' => self.out.push_str(self.line_end()),
            '{' if self.is_at_count() => self.out.extend(["{", self.pattern.until("}"), "}"]),
            '#' if is_extended => _ = self.pattern.until("\n"),
            ' ' | '\t'..='\r' if is_extended => {}
            '.' | '|' | '*' | '+' | '?' => self.out.push(character),
            _ => push_literal(&mut self.out, character),
        }
        Ok(())
    }

    /// After `{`: whether `n}`, `n,}` or `n,m}` follows. Any other brace is a literal.
    fn is_at_count(&self) -> bool {
        let mut ahead = Pattern::new(self.pattern.rest);
        let has_minimum = ahead.number(10, usize::MAX).is_some();
        if ahead.eat(",") {
            ahead.number(10, usize::MAX);
        }
        has_minimum && ahead.eat("}")
    }

    fn line_start(&self) -> &'static str {
        match (self.options.has(MULTILINE), self.options.has(NOTBOL)) {
            (false, false) => r"\A",
            (false, true) => r"[^\s\S]",
            (true, false) if self.has_final_newline => r"(?m:^(?!\z))",
            (true, false) => "(?m:^)",
            (true, true) => r"(?:(?<=\n)(?!\z))",
        }
    }

    fn line_end(&self) -> &'static str {
        match (self.options.has(MULTILINE), self.options.has(NOTEOL)) {
            (false, false) if self.options.has(DOLLAR_ENDONLY) => r"\z",
            (false, false) => self.text_end(),
            (false, true) => r"[^\s\S]",
            (true, false) => "(?m:$)",
            (true, true) => r"(?=\n)",
        }
    }

    fn text_end(&self) -> &'static str {
        if self.has_final_newline { r"(?=\n?\z)" } else { r"\z" }
    }

    /// After `(`.
    fn open_group(&mut self) {
        if self.pattern.eat("?#") {
            self.pattern.until(")");
            return;
        }
        self.outer_options.push(self.options);
        if self.flags() {
            return;
        }
        self.out.push('(');
        let rest = self.pattern.rest;
        let opens = |prefixes: &[&str]| prefixes.iter().any(|prefix| rest.starts_with(prefix));
        let header = match rest.as_bytes() {
            _ if opens(&["?<=", "?<!"]) => 3,
            _ if opens(&["?<", "?P<"]) => {
                self.groups += 1;
                rest.find('>').map_or(0, |end| end + 1)
            }
            [b'?', b'=' | b'!' | b'>' | b'|', ..] => 2,
            [b'?', b'(', ..] => 1,
            [b'?' | b'*', ..] => rest.find(')').unwrap_or(0),
            _ => {
                self.groups += 1;
                0
            }
        };
        self.out.push_str(&rest[..header]);
        self.pattern.rest = &rest[header..];
    }

    /// Takes `?i-x)` or `?i-x:`, if that follows. The engine is told all flags but `m` and `x`.
    fn flags(&mut self) -> bool {
        let Some(rest) = self.pattern.rest.strip_prefix('?') else { return false };
        let after = rest.trim_start_matches(['i', 'm', 's', 'x', 'U', '-']);
        if !after.starts_with([':', ')']) {
            return false;
        }
        let letters = &rest[..rest.len() - after.len()];
        let (on, off) = letters.split_once('-').unwrap_or((letters, ""));
        for (letter, flag) in [('m', MULTILINE), ('x', EXTENDED)] {
            self.options.0 |= if on.contains(letter) { flag } else { 0 };
            self.options.0 &= if off.contains(letter) { !flag } else { !0 };
        }
        let others = letters.replace(['m', 'x'], "");
        let others = others.trim_end_matches('-');
        let is_group = after.starts_with(':');
        if !is_group {
            self.outer_options.pop();
        }
        if is_group || !others.is_empty() {
            self.out.extend(["(?", others, &after[..1]]);
        }
        self.pattern.rest = &after[1..];
        true
    }

    /// After `\`, outside a class.
    fn escape(&mut self) -> Translated {
        let mut ahead = Pattern::new(self.pattern.rest);
        let group = ahead.number(10, 3).filter(|&group| group < 8 || group <= self.groups);
        if let Some(group) = group.filter(|_| !self.pattern.rest.starts_with('0')) {
            self.out.push_str(&format!(r"\k<{group}>"));
            self.pattern = ahead;
            return Ok(());
        }
        match self.pattern.next().ok_or("\\ at the end")? {
            letter @ ('A' | 'z' | 'b' | 'B' | 'G' | 'K' | 'R') => self.out.extend(['\\', letter]),
            'Z' => self.out.push_str(self.text_end()),
            'N' => self.out.push_str(r"[^\n]"),
            'X' => self.out.push_str(GRAPHEME),
            'g' if self.pattern.eat("<") => self.out.extend([r"\g<", self.pattern.until(">"), ">"]),
            'g' | 'k' => self.named_reference()?,
            other => _ = self.common_escape(other)?,
        }
        Ok(())
    }

    fn named_reference(&mut self) -> Translated {
        let brackets = [("{", "}"), ("<", ">"), ("'", "'")];
        let name = match brackets.into_iter().find(|(open, _)| self.pattern.eat(open)) {
            Some((_, close)) => self.pattern.until(close).to_owned(),
            None => self.pattern.number(10, 3).ok_or("a reference needs a group")?.to_string(),
        };
        self.out.extend([r"\k<", &name, ">"]);
        Ok(())
    }

    /// An escape that may also stand in a class. Tells whether it is a single character.
    fn common_escape(&mut self, letter: char) -> Translated<bool> {
        let negation = if letter.is_ascii_uppercase() { "[^" } else { "[" };
        match letter {
            'd' | 'D' | 's' | 'S' | 'w' | 'W' => self.out.extend(['\\', letter]),
            'h' | 'H' => self.out.extend([negation, HORIZONTAL_SPACE, "]"]),
            'v' | 'V' => self.out.extend([negation, VERTICAL_SPACE, "]"]),
            'p' | 'P' if self.pattern.eat("{") => {
                self.out.push_str(&format!(r"\{letter}{{{}}}", self.pattern.until("}")));
            }
            'p' | 'P' => self.out.extend(['\\', letter].into_iter().chain(self.pattern.next())),
            'Q' => self.pattern.until(r"\E").chars().for_each(|c| push_literal(&mut self.out, c)),
            'E' => {}
            _ => {
                let character = self.escaped_character(letter).ok_or("not a character")?;
                push_literal(&mut self.out, character);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn escaped_character(&mut self, letter: char) -> Option<char> {
        char::from_u32(match letter {
            'a' => 0x07,
            'b' => 0x08,
            't' => 0x09,
            'n' => 0x0a,
            'f' => 0x0c,
            'r' => 0x0d,
            'e' => 0x1b,
            'c' => u32::from(self.pattern.next()?.to_ascii_uppercase()) ^ 0x40,
            'x' if self.pattern.eat("{") => {
                u32::from_str_radix(self.pattern.until("}"), 16).ok()?
            }
            'x' => self.pattern.number(16, 2).unwrap_or(0),
            '0'..='7' => {
                let further = (0..2).map_while(|_| self.pattern.number(8, 1));
                further.fold(letter.to_digit(8)?, |code, digit| code * 8 + digit)
            }
            other => other.into(),
        })
    }

    /// After `[`.
    fn class(&mut self) -> Translated {
        self.out.push_str(if self.pattern.eat("^") { "[^" } else { "[" });
        loop {
            let can_start_range = self.class_member()?;
            if can_start_range && self.is_at_range() {
                self.pattern.next();
                self.out.push('-');
                self.class_member()?;
            }
            if self.pattern.eat("]") {
                self.out.push(']');
                return Ok(());
            }
        }
    }

    fn is_at_range(&self) -> bool {
        match self.pattern.rest.as_bytes() {
            [b'-', b']', ..] | [b'-', b'[', b':', ..] => false,
            [b'-', b'\\', letter, ..] => !b"dDsSwWhHvVpP".contains(letter),
            rest => rest.starts_with(b"-"),
        }
    }

    /// Tells whether the member is a single character.
    fn class_member(&mut self) -> Translated<bool> {
        if let Some(members) = self.posix_class()? {
            self.out.push_str(&members);
            return Ok(false);
        }
        match self.pattern.next().ok_or("unmatched [")? {
            '\\' => {
                let letter = self.pattern.next().ok_or("unmatched [")?;
                return self.common_escape(letter);
            }
            character => push_literal(&mut self.out, character),
        }
        Ok(true)
    }

    /// `[:alpha:]`, for which the engine knows only ASCII.
    fn posix_class(&mut self) -> Translated<Option<String>> {
        let mut ahead = Pattern::new(self.pattern.rest);
        if !ahead.eat("[:") {
            return Ok(None);
        }
        let opening = if ahead.eat("^") { "[^" } else { "[" };
        let (name, rest) =
            ahead.rest.split_at(ahead.rest.bytes().take_while(u8::is_ascii_alphabetic).count());
        let Some(rest) = rest.strip_prefix(":]") else { return Ok(None) };
        self.pattern.rest = rest;
        let members = match name {
            "alpha" => r"\p{L}",
            "alnum" => r"\p{L}\p{N}",
            "lower" => r"\p{Ll}",
            "upper" => r"\p{Lu}",
            "digit" => r"\d",
            "space" => r"\s",
            "word" => r"\w",
            "blank" => HORIZONTAL_SPACE,
            "cntrl" => r"\p{Cc}",
            "graph" => r"\p{L}\p{M}\p{N}\p{P}\p{S}",
            "print" => r"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Zs}",
            "punct" => r"\p{P}[:punct:]",
            "ascii" => "[:ascii:]",
            "xdigit" => "[:xdigit:]",
            _ => return Err("unknown POSIX class"),
        };
        Ok(Some(format!("{opening}{members}]")))
    }
}
